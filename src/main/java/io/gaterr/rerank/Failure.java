// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

/** Why a reranker gave no scores. */
public enum Failure {
    TIMEOUT,
    BAD_REPLY,
    RATE_LIMITED,
    CIRCUIT_OPEN,
    OVERLOADED,
    SPEND_CAP,
    ERROR
}
