// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

/** What a gate's model was fitted to tell. Either way, calibration turns its answer into the chance of harm. */
public enum Label {
    /** Whether a skip does harm. */
    RERANK_HELPS,
    /** Whether the fallback's top K holds what is sought, in which case a skip cannot lose it. */
    FALLBACK_HAS_GOLD
}
