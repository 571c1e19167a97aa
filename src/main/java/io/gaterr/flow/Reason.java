// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import io.gaterr.rerank.Failure;

/** Why a search took its {@link Route}. The failures come last. */
public enum Reason {
    GATE_INVOKED,
    GATE_SKIPPED,
    CELL_INACTIVE,
    MODE,
    NOTHING_TO_RANK,
    NO_RERANKER,
    TIMEOUT,
    BAD_REPLY,
    RATE_LIMITED,
    CIRCUIT_OPEN,
    OVERLOADED,
    SPEND_CAP,
    ERROR;

    /** Whether something went wrong, so that a fallback was served. */
    public boolean isFailure() {
        return compareTo(TIMEOUT) >= 0;
    }

    static Reason of(Failure failure) {
        return switch (failure) {
            case TIMEOUT -> TIMEOUT;
            case BAD_REPLY -> BAD_REPLY;
            case RATE_LIMITED -> RATE_LIMITED;
            case CIRCUIT_OPEN -> CIRCUIT_OPEN;
            case OVERLOADED -> OVERLOADED;
            case SPEND_CAP -> SPEND_CAP;
            case ERROR -> ERROR;
        };
    }
}
