// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

/** @param calls requests sent: a retry is one more, a cached or shared answer is none */
public record Spend(long calls, Usage usage) {
    public static final Spend NONE = new Spend(0, Usage.NONE);

    public Spend plus(Spend other) {
        return new Spend(calls + other.calls, usage.plus(other.usage));
    }
}
