// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

/** Who decides whether the LLM is called. */
public enum Mode {
    GATE,
    ALWAYS,
    NEVER,
    /** Always calls, and reports what the gate would have done. */
    SHADOW
}
