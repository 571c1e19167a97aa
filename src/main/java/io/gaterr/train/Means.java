// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Averages over queries, each counted by how many searches it stands for. */
final class Means {
    private Means() {}

    /** Zero if there are no items. */
    static <T> double weighted(List<T> items, ToDoubleFunction<T> weight, ToDoubleFunction<T> value) {
        double sum = 0;
        double total = 0;
        for (T item : items) {
            sum += weight.applyAsDouble(item) * value.applyAsDouble(item);
            total += weight.applyAsDouble(item);
        }
        return total == 0 ? 0 : sum / total;
    }

    /** What the weights add up to when the heaviest counts as one query: their number, if all are alike. */
    static <T> double effectiveCount(List<T> items, ToDoubleFunction<T> weight) {
        double heaviest = items.stream().mapToDouble(weight).max().orElse(1);
        return items.stream()
                .mapToDouble(item -> weight.applyAsDouble(item) / heaviest)
                .sum();
    }
}
