// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import io.gaterr.ranking.Order;

/** The order that is served without the LLM. */
public enum Fallback {
    DISTILLED,
    FIRST_STAGE;

    public Order order(double[] distilled) {
        return this == DISTILLED ? Order.byScore(distilled) : Order.merged(distilled.length);
    }
}
