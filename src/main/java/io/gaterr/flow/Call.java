// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import io.gaterr.ranking.Passage;
import io.gaterr.ranking.Window;
import io.gaterr.rerank.Outcome;
import io.gaterr.rerank.Reranker;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What came of asking the reranker.
 *
 * @param scores in merged order, NaN for a candidate with no text, which is not sent; null if the call failed
 */
record Call(Outcome outcome, double @Nullable [] scores, Duration took) {
    /** @param watcher is given the call, and may cancel it */
    static CompletableFuture<Call> make(
            Reranker reranker, String query, Window window, Duration deadline, Consumer<CompletableFuture<?>> watcher) {
        long start = System.nanoTime();
        List<Passage> sent = window.passages().stream().filter(Passage::hasText).toList();
        CompletableFuture<Outcome> call = reranker.score(query, sent, deadline);
        watcher.accept(call);
        return call.thenApply(outcome -> new Call(
                outcome,
                outcome instanceof Outcome.Scored scored ? spread(scored.scores(), window) : null,
                Duration.ofNanos(System.nanoTime() - start)));
    }

    /** The reason of its failure, if it failed. */
    Reason reasonOr(Reason whyCalled) {
        return outcome instanceof Outcome.Failed failed ? Reason.of(failed.failure()) : whyCalled;
    }

    private static double[] spread(double[] scores, Window window) {
        double[] spread = new double[window.size()];
        int next = 0;
        for (int i = 0; i < spread.length; i++) {
            spread[i] = window.passage(i).hasText() ? scores[next++] : Double.NaN;
        }
        return spread;
    }
}
