// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

/** What calls took and cost. */
public record Usage(long promptTokens, long completionTokens, double costUsd) {
    public static final Usage NONE = new Usage(0, 0, 0);

    public Usage plus(Usage other) {
        return new Usage(
                promptTokens + other.promptTokens, completionTokens + other.completionTokens, costUsd + other.costUsd);
    }
}
