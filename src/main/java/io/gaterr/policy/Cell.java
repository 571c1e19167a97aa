// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A policy's gate for one cutoff, or for several at once.
 *
 * @param threshold the LLM is skipped when the predicted harm is at or below it
 * @param active false if training could not show that the gate keeps to its budget: then nothing is skipped
 */
public record Cell(Fallback fallback, Gate gate, double threshold, boolean active, Promise promise, HeldOut heldOut) {

    /** The least cutoff that it defends, by which searches choose it. */
    public int k() {
        return promise.cutoffs().get(0);
    }

    /**
     * What a cell was trained to keep to.
     *
     * @param cutoffs rising; harm at any one of them is harm
     * @param budget the share of all searches that may be harmed
     * @param confidence the chance that the budget holds, or null if it is to hold on average
     */
    public record Promise(
            List<Integer> cutoffs,
            Harm harm,
            Rule rule,
            double budget,
            @Nullable Double confidence) {
        public Promise {
            cutoffs = cutoffs.stream().distinct().sorted().toList();
        }

        public Promise withBudget(double newBudget) {
            return new Promise(cutoffs, harm, rule, newBudget, confidence);
        }
    }

    /**
     * What the whole method of fitting did on queries that it had not seen, as shares of them.
     *
     * @param harmed in the promise's meaning
     * @param teacherHarmed in the meaning that a cluster can audit without judgements
     */
    public record HeldOut(double skipped, double harmed, double teacherHarmed, double coverageChange) {}
}
