// SPDX-License-Identifier: Apache-2.0
package io.gaterr.model;

import java.util.List;

/** A projection onto principal components, each as long as the mean. */
public record Pca(double[] mean, List<double[]> components) {
    public double[] project(float[] vector) {
        double[] projected = new double[components.size()];
        for (int c = 0; c < projected.length; c++) {
            double[] component = components.get(c);
            for (int i = 0; i < mean.length; i++) {
                projected[c] += (vector[i] - mean[i]) * component[i];
            }
        }
        return projected;
    }
}
