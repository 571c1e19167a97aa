// SPDX-License-Identifier: Apache-2.0
package io.gaterr.model;

/** Platt's calibration: turns a model's log-odds into a probability that matches observed rates. */
public record Platt(double slope, double intercept) {
    public double probability(double logOdds) {
        return Logistic.sigmoid(slope * logOdds + intercept);
    }
}
