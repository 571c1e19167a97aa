// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import java.util.Arrays;
import java.util.List;

/**
 * What a gate feature is read off: a window that the distilled scorer has scored, and where it will be cut.
 *
 * @param distilled predicted relevance, about 0 to 1 whatever the LLM's scale, in merged order
 * @param ks the cutoffs to defend, most often one
 */
public record Cutoff(Evidence evidence, double[] distilled, List<Integer> ks) {
    /** The predicted scores, best first, none below 0. */
    Scores predicted() {
        double[] rising = distilled.clone();
        Arrays.sort(rising);
        double[] falling = new double[rising.length];
        Arrays.setAll(falling, i -> Math.max(0, rising[rising.length - 1 - i]));
        return new Scores(falling);
    }
}
