// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.policy.Fallback;
import io.gaterr.ranking.Order;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * What a gate did with a query that it had not seen.
 *
 * @param order the fallback's
 * @param uncalibrated the model's own probability
 */
record Ruling(
        Sample sample,
        int fold,
        Fallback fallback,
        Order order,
        Judge.Effect effect,
        double uncalibrated,
        double pHarm,
        boolean skipped) {

    static double mean(List<Ruling> rulings, ToDoubleFunction<Ruling> value) {
        return Means.weighted(rulings, ruling -> ruling.sample.weight(), value);
    }

    static double share(List<Ruling> rulings, Predicate<Ruling> holds) {
        return mean(rulings, ruling -> holds.test(ruling) ? 1 : 0);
    }

    Order served() {
        return skipped ? order : sample.llmOrder();
    }

    boolean harmed() {
        return skipped && effect.harmed();
    }
}
