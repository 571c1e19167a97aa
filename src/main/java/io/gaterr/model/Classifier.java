// SPDX-License-Identifier: Apache-2.0
package io.gaterr.model;

/** A model of whether something will happen. */
public sealed interface Classifier permits Logistic, TreeEnsemble {
    double logOdds(double[] row);
}
