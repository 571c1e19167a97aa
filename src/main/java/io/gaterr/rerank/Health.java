// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

/** A reranker's state on one node. It holds no URL and no key. */
public record Health(String type, Breaker breaker, int inFlight, double usdLastHour) {

    public enum Breaker {
        CLOSED,
        OPEN,
        /** One call is let through, to see whether the endpoint is back. */
        PROBING
    }
}
