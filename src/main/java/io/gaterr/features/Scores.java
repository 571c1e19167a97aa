// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.Hit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Scores in rank order. Any that is missing counts as 0. */
record Scores(double[] values) {
    static Scores raw(List<Hit> hits) {
        return new Scores(hits.stream().mapToDouble(Hit::score).toArray());
    }

    /** Each over the largest in size, which takes the list's scale out of them. */
    static Scores relative(List<Hit> hits) {
        double largest =
                hits.stream().mapToDouble(hit -> Math.abs(hit.score())).max().orElse(0);
        return new Scores(hits.stream()
                .mapToDouble(hit -> largest == 0 ? 0 : hit.score() / largest)
                .toArray());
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
