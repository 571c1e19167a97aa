// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.Order;

/**
 * What a gate feature is read off: a window that the distilled scorer has scored, and the cutoff to defend.
 *
 * @param distilled predicted LLM scores, in merged order
 */
public record Cutoff(Evidence evidence, double[] distilled, int k) {
    /** The predicted scores, best first, none below 0. */
    Scores predicted() {
        return new Scores(Order.byScore(distilled).positions().stream()
                .mapToDouble(i -> Math.max(0, distilled[i]))
                .toArray());
    }
}
