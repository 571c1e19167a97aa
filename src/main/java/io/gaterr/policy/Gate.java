// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import io.gaterr.features.Cutoff;
import io.gaterr.features.FeatureSet;
import io.gaterr.model.Classifier;
import io.gaterr.model.Pca;
import io.gaterr.model.Platt;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Predicts the chance that skipping the LLM does harm. */
public record Gate(Inputs inputs, Label label, Classifier model, Platt platt) {
    /** @param pca of the query's embedding, whose components follow the features */
    public record Inputs(
            FeatureSet<Cutoff> features, @Nullable Pca pca) {
        public int size() {
            return features.size() + (pca == null ? 0 : pca.components().size());
        }

        public double[] row(Cutoff cutoff) {
            double[] row = features.row(cutoff);
            return pca == null
                    ? row
                    : DoubleStream.concat(
                                    Arrays.stream(row),
                                    Arrays.stream(pca.project(
                                            cutoff.evidence().embeddings().query())))
                            .toArray();
        }

        boolean usesEncoder() {
            return pca != null || features.usesEncoder();
        }
    }

    public double pHarm(Cutoff cutoff) {
        return platt.probability(model.logOdds(inputs.row(cutoff)));
    }
}
