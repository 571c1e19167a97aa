// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import io.gaterr.features.Cutoff;
import io.gaterr.ranking.Order;

/** What a policy makes of one window. */
public record Decision(Cell cell, Cutoff cutoff, double pHarm, Teacher teacher) {
    public boolean skips() {
        return cell.active() && pHarm <= cell.threshold();
    }

    public Order fallbackOrder() {
        return cell.fallback().order(cutoff.distilled());
    }

    /**
     * Whether to serve the fallback is {@link Harm#TEACHER} harm at any cutoff that the cell defends.
     *
     * @param llmScores in merged order, NaN for a candidate that the LLM did not see
     */
    public boolean harmsTeacher(double[] llmScores) {
        Order fallback = fallbackOrder();
        return cell.promise().cutoffs().stream().anyMatch(k -> teacher.isHarmed(llmScores, fallback, k));
    }
}
