// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

/** What a gate is compared with. */
public enum Baseline {
    /** A gate on the margin of the first stage's top hit, under the same rule. */
    SCORE_GAP,
    /** Always or never skipping, as the same rule allows on the training folds. */
    BEST_FIXED_ACTION,
    /** The expectation of skipping as often as the gate does, but blindly. */
    RANDOM,
    ALWAYS_FIRST_STAGE,
    ALWAYS_DISTILLED,
    /** This and the next skip exactly the queries that their fallback does not harm. */
    ORACLE_FIRST_STAGE,
    ORACLE_DISTILLED
}
