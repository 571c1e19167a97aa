// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import io.gaterr.features.Candidate;
import io.gaterr.features.Evidence;
import io.gaterr.features.FeatureSet;
import io.gaterr.model.TreeEnsemble;
import java.util.List;

/** The distilled scorer: predicts how relevant the LLM would find each candidate, from 0 to 1. */
public record Scorer(FeatureSet<Candidate> features, TreeEnsemble trees) {
    /** In merged order. */
    public double[] score(Evidence evidence) {
        List<Candidate> candidates = evidence.candidates();
        double[] scores = new double[candidates.size()];
        for (int i = 0; i < scores.length; i++) {
            scores[i] = trees.predict(features.row(candidates.get(i)));
        }
        return scores;
    }
}
