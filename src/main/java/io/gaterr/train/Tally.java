// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What skipping did. Shares are of all searches; counts are of traces, and fractions only in an expectation.
 *
 * @param coverageChange against always calling the LLM
 * @param beneficialSkips where the fallback covered more than the LLM
 */
public record Tally(
        double skipped,
        double harmed,
        double teacherHarmed,
        double coverageChange,
        double harmfulSkips,
        double beneficialSkips) {

    static Tally of(List<Ruling> rulings) {
        return of(rulings, ruling -> ruling.skipped() ? 1 : 0);
    }

    static Tally atRandom(List<Ruling> rulings, double share) {
        return of(rulings, ruling -> share);
    }

    private static Tally of(List<Ruling> rulings, ToDoubleFunction<Ruling> skip) {
        return new Tally(
                Ruling.mean(rulings, skip),
                Ruling.mean(rulings, each -> each.effect().harmed() ? skip.applyAsDouble(each) : 0),
                Ruling.mean(rulings, each -> each.effect().teacherHarmed() ? skip.applyAsDouble(each) : 0),
                Ruling.mean(rulings, each -> each.effect().change() * skip.applyAsDouble(each)),
                rulings.stream()
                        .filter(each -> each.effect().harmed())
                        .mapToDouble(skip)
                        .sum(),
                rulings.stream()
                        .filter(each -> each.effect().change() > 0)
                        .mapToDouble(skip)
                        .sum());
    }
}
