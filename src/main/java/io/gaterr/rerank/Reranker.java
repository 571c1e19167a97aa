// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import io.gaterr.ranking.Passage;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Scores passages for a query, at a price. */
public interface Reranker {

    /** The deadline of a rerank that sets none. */
    Duration timeout();

    /** Whether it is a chat model, whose scores run from 0 to 10. */
    boolean isChat();

    /**
     * Never blocks. The future completes within the deadline, and never exceptionally: a failure is an outcome.
     * Cancelling it gives up the call.
     *
     * @param passages at least one, each with some text
     */
    CompletableFuture<Outcome> score(String query, List<Passage> passages, Duration deadline);
}
