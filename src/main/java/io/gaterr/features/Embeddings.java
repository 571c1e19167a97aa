// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import java.util.List;

/** The vectors of a query and of its window's candidates, in merged order and all of one length. */
public record Embeddings(float[] query, List<float[]> passages) {
    double[] cosinesToQuery() {
        return passages.stream().mapToDouble(passage -> cosine(query, passage)).toArray();
    }

    /** Zero if either is the zero vector. */
    static double cosine(float[] a, float[] b) {
        double dot = 0;
        double squaresOfA = 0;
        double squaresOfB = 0;
        for (int i = 0; i < a.length; i++) {
            dot += (double) a[i] * b[i];
            squaresOfA += (double) a[i] * a[i];
            squaresOfB += (double) b[i] * b[i];
        }
        return dot == 0 ? 0 : dot / Math.sqrt(squaresOfA * squaresOfB);
    }
}
