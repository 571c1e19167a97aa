// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.policy.Teacher;
import java.util.Arrays;
import java.util.List;

/**
 * Puts a reranker's scores on a scale of 0 to 1, by two straight lines that meet at the bar. On the chat prompts'
 * scale,
 * where most passages get 0 and the bar is 8, that is a division by 10.
 *
 * @param floor the median score below the bar, under which differences say nothing worth learning
 */
record Grades(double floor, double bar, double top) {
    private static final double AT_BAR = 0.8;

    static Grades fit(List<Sample> samples, Teacher teacher) {
        double[] scores = samples.stream()
                .flatMapToDouble(sample -> Arrays.stream(sample.trace().llmScores()))
                .filter(score -> !Double.isNaN(score))
                .sorted()
                .toArray();
        int below = (int)
                Arrays.stream(scores).filter(score -> score < teacher.bar()).count();
        return new Grades(scores[below / 2], teacher.bar(), scores[scores.length - 1]);
    }

    double of(double score) {
        if (score >= bar) {
            return score >= top ? 1 : AT_BAR + (1 - AT_BAR) * (score - bar) / (top - bar);
        }
        return score <= floor ? 0 : AT_BAR * (score - floor) / (bar - floor);
    }
}
