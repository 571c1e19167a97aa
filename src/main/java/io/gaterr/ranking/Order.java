// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** An order of a window: its candidates' merged positions, best first. */
public record Order(List<Integer> positions) {
    public static Order merged(int size) {
        return new Order(IntStream.range(0, size).boxed().toList());
    }

    /** By falling score. Ties break by merged rank, and a candidate with no score, which is NaN, comes last. */
    public static Order byScore(double[] scores) {
        // Adding zero makes -0.0 tie with 0.0.
        return new Order(IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -(scores[i] + 0.0)))
                .toList());
    }

    public List<Integer> top(int k) {
        return positions.subList(0, Math.min(k, positions.size()));
    }

    public <T> List<T> arrange(List<T> merged) {
        return positions.stream().map(merged::get).toList();
    }
}
