// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.Hit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Scores in rank order. Any that is missing counts as 0. */
record Scores(double[] values) {
    static Scores raw(List<Hit> hits) {
        double[] values = new double[hits.size()];
        Arrays.setAll(values, i -> hits.get(i).score());
        return new Scores(values);
    }

    /** Each over the largest in size, which takes the list's scale out of them. */
    static Scores relative(List<Hit> hits) {
        double[] values = raw(hits).values;
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        for (int i = 0; largest > 0 && i < values.length; i++) {
            values[i] /= largest;
        }
        return new Scores(values);
    }

    /** From 1. */
    double at(int rank) {
        return rank <= values.length ? values[rank - 1] : 0;
    }

    double max() {
        return Arrays.stream(values).max().orElse(0);
    }

    double mean() {
        return Arrays.stream(values).average().orElse(0);
    }

    /** Of the population. */
    double deviation() {
        double mean = mean();
        return Math.sqrt(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0));
    }

    DoubleStream upTo(int rank) {
        return Arrays.stream(values).limit(rank);
    }

    DoubleStream past(int rank) {
        return Arrays.stream(values).skip(rank);
    }
}
