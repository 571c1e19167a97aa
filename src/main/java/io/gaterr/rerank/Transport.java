// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.concurrent.CompletableFuture;

/** Carries JSON to a model and back. */
public interface Transport {

    /**
     * Never blocks. Cancelling the future gives up the exchange, if it can be given up.
     *
     * @param onSent run if and when the request leaves the node, since one that never does is no call
     */
    CompletableFuture<Reply> post(ObjectNode request, Runnable onSent);

    /** A transport that acts for the user of the current thread, from whichever thread it is used later. */
    default Transport forCaller() {
        return this;
    }

    /** Whose rights the requests carry; empty for the node's own. Callers that differ share no answers. */
    default String caller() {
        return "";
    }
}
