// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.model.Classifier;
import io.gaterr.model.Logistic;
import java.util.List;

/** A kind of gate model, with its settings. The node can serve each. */
public enum Learner {
    /** Logistic, and held back hard, since a training set has few harmed queries. */
    RIDGE,
    /** The same, but held to taking its first feature, the scorer's own estimate, as the log-odds. */
    ANCHORED_RIDGE,
    /** This and the next two are the paper's, fitted as there with both classes weighted alike. */
    LOGISTIC,
    BOOSTED_TREES,
    RANDOM_FOREST,
    /** Tells no query from another, so a rule skips all or none. */
    CONSTANT;

    Classifier fit(List<Example> examples) {
        return switch (this) {
            case RIDGE -> new Ridge(30, 0).fit(examples);
            case ANCHORED_RIDGE -> new Ridge(100, 1).fit(examples);
            case LOGISTIC -> new Ridge(1, 0).fit(Example.balanced(examples));
            case BOOSTED_TREES -> Boosting.CLASSIFIER.fit(Example.balanced(examples));
            case RANDOM_FOREST -> Boosting.FOREST.fit(Example.balanced(examples));
            case CONSTANT -> new Logistic(new double[examples.get(0).row().length], 0);
        };
    }
}
