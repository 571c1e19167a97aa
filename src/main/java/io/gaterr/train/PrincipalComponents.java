// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.model.Pca;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/** The directions in which some queries' embeddings differ most. */
final class PrincipalComponents {
    private PrincipalComponents() {}

    /** The first {@code width}, or as many as the vectors have dimensions. */
    static Pca fit(List<float[]> vectors, int width) {
        int size = vectors.get(0).length;
        double[] mean = new double[size];
        Arrays.setAll(
                mean, j -> vectors.stream().mapToDouble(vector -> vector[j]).sum() / vectors.size());
        double[][] scatter = new double[size][size];
        double[] centred = new double[size];
        for (float[] vector : vectors) {
            Arrays.setAll(centred, j -> vector[j] - mean[j]);
            for (int j = 0; j < size; j++) {
                for (int l = 0; l < size; l++) {
                    scatter[j][l] += centred[j] * centred[l];
                }
            }
        }
        // With fewer vectors than dimensions, the solver may not converge on the many zero eigenvalues. A shift of all
        // eigenvalues avoids that and leaves the directions as they are.
        for (int j = 0; j < size; j++) {
            scatter[j][j] += 1;
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(scatter, false));
        return new Pca(
                mean,
                IntStream.range(0, Math.min(width, size))
                        .mapToObj(i -> eigen.getEigenvector(i).toArray())
                        .toList());
    }
}
