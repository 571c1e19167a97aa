// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.features.Candidate;
import io.gaterr.features.Cutoff;
import io.gaterr.features.FeatureSet;
import io.gaterr.features.GateFeatures;
import io.gaterr.features.PassageFeatures;

/** What the scorer and the gate read, and what the scorer is taught. */
public enum Recipe {
    /** Words, ranks and links for the scorer, and its doubt for the gate. Nothing depends on a list's scale. */
    EVIDENCE,
    /** The paper's 33 passage features and 27 gate features, which need the encoder. */
    PAPER;

    FeatureSet<Candidate> passageFeatures(boolean encoder) {
        if (this == PAPER) {
            return PassageFeatures.PAPER;
        }
        return encoder ? PassageFeatures.EVIDENCE.plus(PassageFeatures.ENCODER_EVIDENCE) : PassageFeatures.EVIDENCE;
    }

    FeatureSet<Cutoff> gateFeatures() {
        return this == PAPER ? GateFeatures.PAPER : GateFeatures.DOUBT.plus(GateFeatures.SCALE_FREE);
    }

    /** The share of a grade that only the LLM's first pick gets, which teaches the scorer how its many ties break. */
    double firstPickShare() {
        return this == PAPER ? 0 : 0.25;
    }

    Boosting scorer() {
        return this == PAPER ? Boosting.REGRESSOR : Boosting.SCORER;
    }

    /** The paper's gate features hold no estimate of the risk to anchor to. */
    Learner conformalLearner() {
        return this == PAPER ? Learner.RIDGE : Learner.ANCHORED_RIDGE;
    }
}
