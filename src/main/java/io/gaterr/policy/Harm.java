// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

/** What makes a skip harmful at cutoff K. */
public enum Harm {
    /** The LLM's top K holds a judged target, and the fallback's holds none. */
    TARGET,
    /** The fallback's top K holds fewer passages that the LLM scored at or above the bar than the LLM's own top K. */
    TEACHER
}
