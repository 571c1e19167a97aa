// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.features.Cutoff;
import io.gaterr.policy.Scorer;
import java.util.List;

/** A sample as a scorer that was not fitted to it sees it. */
record Scored(Sample sample, double[] distilled) {
    static Scored by(Scorer scorer, Sample sample) {
        return new Scored(
                sample,
                sample.passageRows().stream()
                        .mapToDouble(scorer.trees()::predict)
                        .toArray());
    }

    Cutoff at(List<Integer> cutoffs) {
        return new Cutoff(sample.evidence(), distilled, cutoffs);
    }
}
