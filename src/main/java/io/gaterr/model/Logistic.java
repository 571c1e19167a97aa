// SPDX-License-Identifier: Apache-2.0
package io.gaterr.model;

/** A logistic model over features in their own units. */
public record Logistic(double[] weights, double intercept) implements Classifier {
    @Override
    public double logOdds(double[] row) {
        double sum = intercept;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * row[i];
        }
        return sum;
    }

    public static double sigmoid(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    public static double logit(double probability) {
        return Math.log(probability / (1 - probability));
    }
}
