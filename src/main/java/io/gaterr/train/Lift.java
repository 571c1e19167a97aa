// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.ranking.Order;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.special.Beta;

/**
 * The reranker's coverage against the first stage's.
 *
 * @param wins queries that the reranker covers better
 * @param pValue of the exact two-sided sign test
 */
public record Lift(double firstStage, double reranked, int wins, int losses, double pValue) {

    static Lift of(List<Ruling> rulings, Judge judge) {
        ToDoubleFunction<Ruling> before = ruling -> judge.coverage(
                ruling.sample(), Order.merged(ruling.sample().trace().window().size()));
        ToDoubleFunction<Ruling> after =
                ruling -> judge.coverage(ruling.sample(), ruling.sample().llmOrder());
        int wins = (int) rulings.stream()
                .filter(each -> after.applyAsDouble(each) > before.applyAsDouble(each))
                .count();
        int losses = (int) rulings.stream()
                .filter(each -> after.applyAsDouble(each) < before.applyAsDouble(each))
                .count();
        return new Lift(
                Ruling.mean(rulings, before), Ruling.mean(rulings, after), wins, losses, signTest(wins, losses));
    }

    static double signTest(int wins, int losses) {
        return wins == losses
                ? 1
                : Math.min(1, 2 * Beta.regularizedBeta(0.5, Math.max(wins, losses), Math.min(wins, losses) + 1.0));
    }
}
