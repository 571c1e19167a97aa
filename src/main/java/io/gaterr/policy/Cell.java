// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

/**
 * A policy's gate for one cutoff.
 *
 * @param threshold the LLM is skipped when the predicted harm is at or below it
 * @param active false if training could not show that the gate keeps to its budget: then nothing is skipped
 */
public record Cell(
        int k, Fallback fallback, Gate gate, double threshold, boolean active, Promise promise, HeldOut heldOut) {
    /** @param budget the share of all searches that may be harmed */
    public record Promise(Harm harm, Rule rule, double budget) {}

    /** What the whole method of fitting did on queries that it had not seen, as shares of them. */
    public record HeldOut(double skipped, double harmed) {}
}
