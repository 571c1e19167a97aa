// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import java.util.List;

/**
 * A row to learn from.
 *
 * @param label from 0 to 1
 */
record Example(double[] row, double label, double weight) {
    static double totalWeight(List<Example> examples) {
        return examples.stream().mapToDouble(Example::weight).sum();
    }

    /** The mean label, drawn in from 0 and 1 by half an example of each. */
    static double baseRate(List<Example> examples) {
        double mean = examples.stream()
                        .mapToDouble(example -> example.label * example.weight)
                        .sum()
                / totalWeight(examples);
        return (mean * examples.size() + 0.5) / (examples.size() + 1);
    }

    /** Weighted so that both classes count alike. */
    static List<Example> balanced(List<Example> examples) {
        double rate = baseRate(examples);
        return examples.stream()
                .map(each -> new Example(each.row, each.label, each.weight / (each.label > 0 ? rate : 1 - rate)))
                .toList();
    }
}
