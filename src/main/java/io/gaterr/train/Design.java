// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.features.Cutoff;
import io.gaterr.features.FeatureSet;
import io.gaterr.features.GateFeatures;
import io.gaterr.policy.Fallback;
import io.gaterr.policy.Label;
import io.gaterr.policy.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** All that is chosen about a gate before it is fitted. */
record Design(Fallback fallback, Label label, Learner learner, FeatureSet<Cutoff> features, int pcaWidth) {
    static final int WIDEST_PCA = 32;

    /** What a rule chooses among: the paper's 48 for coverage, its 24 for budget, and one for conformal. */
    static List<Design> grid(Rule rule, Recipe recipe, boolean encoder) {
        FeatureSet<Cutoff> features = recipe.gateFeatures();
        if (rule == Rule.CONFORMAL) {
            return List.of(new Design(Fallback.DISTILLED, Label.RERANK_HELPS, recipe.conformalLearner(), features, 0));
        }
        List<Design> grid = new ArrayList<>();
        for (Fallback fallback : Fallback.values()) {
            for (Label label : rule == Rule.COVERAGE ? List.of(Label.values()) : List.of(Label.RERANK_HELPS)) {
                for (Learner learner : List.of(Learner.LOGISTIC, Learner.BOOSTED_TREES, Learner.RANDOM_FOREST)) {
                    for (int width : encoder ? List.of(0, 8, 16, WIDEST_PCA) : List.of(0)) {
                        grid.add(new Design(fallback, label, learner, features, width));
                    }
                }
            }
        }
        return grid;
    }

    /** Gates that read only the margin of the first stage's top hit. */
    static List<Design> scoreGap() {
        return forEachFallback(Learner.LOGISTIC, GateFeatures.SCORE_GAP);
    }

    static List<Design> fixedActions() {
        return forEachFallback(Learner.CONSTANT, new FeatureSet<>(List.of()));
    }

    private static List<Design> forEachFallback(Learner learner, FeatureSet<Cutoff> features) {
        return Arrays.stream(Fallback.values())
                .map(fallback -> new Design(fallback, Label.RERANK_HELPS, learner, features, 0))
                .toList();
    }
}
