// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import io.gaterr.encoder.Encoder;
import io.gaterr.encoder.EncoderUnavailableException;
import io.gaterr.ranking.Hit;
import io.gaterr.ranking.Passage;
import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.SourceKind;
import io.gaterr.ranking.Window;
import io.gaterr.rerank.Outcome;
import io.gaterr.rerank.Reranker;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One search's way from the first stage to the final order. */
public final class Rerank {
    private final Plan plan;
    private final Search search;
    private final Workers workers;
    private final Warnings warnings = new Warnings();
    private final Embedding embedding;
    private final Gathering gathering;

    /** Starts what can run beside the first stage: the query's embedding and the extra sources. */
    public Rerank(Plan plan, Search search, Encoder encoder, Workers workers) {
        this.plan = plan;
        this.search = search;
        this.workers = workers;
        this.embedding = new Embedding(plan, encoder, workers.encoder(), warnings);
        this.gathering = new Gathering(plan, search, embedding, workers, warnings);
    }

    /**
     * Call when the first stage has answered; the deadline runs from then. Never blocks. The future fails only if the
     * search is cancelled or the policy is refused: every other failure gives a fallback and its reason.
     *
     * @param firstStage reads the first stage's hits up to the window, which is work for the pool
     */
    public CompletableFuture<Result> finish(Supplier<List<Hit>> firstStage) {
        Deadline deadline = new Deadline(plan.timeout(), workers.timer());
        // The work starts when the chain stands, so that none of it can fall to the calling thread.
        CompletableFuture<Void> start = new CompletableFuture<>();
        CompletableFuture<Result> result = start.thenCompose(
                        started -> gathering.window(new RankedList(SourceKind.FIRST_STAGE, firstStage.get()), deadline))
                .thenCompose(window -> rank(window, deadline))
                .exceptionally(failure -> fallBack(null, failure));
        try {
            workers.general().execute(() -> start.complete(null));
        } catch (RejectedExecutionException e) {
            start.completeExceptionally(e);
        }
        return result;
    }

    private CompletableFuture<Result> rank(Window window, Deadline deadline) {
        warnings.inspect(plan, window);
        if (window.size() < 2
                || !plan.page().showsAnyOf(window.size())
                || window.passages().stream().noneMatch(Passage::hasText)) {
            return CompletableFuture.completedFuture(result(Reason.NOTHING_TO_RANK, window, null, null));
        }
        return Futures.resume(embedding.of(window, deadline), workers.general())
                .thenApply(embeddings -> Verdict.of(plan, window, embeddings.orElse(null)))
                .thenCompose(verdict -> act(window, verdict, deadline))
                .exceptionally(failure -> fallBack(window, failure));
    }

    private CompletableFuture<Result> act(Window window, Verdict verdict, Deadline deadline) {
        Reranker reranker = plan.reranker();
        Reason reason = reasonFor(verdict);
        if (reranker == null || plan.clause().mode() == Mode.NEVER || reason == Reason.GATE_SKIPPED) {
            return CompletableFuture.completedFuture(result(reason, window, verdict, null));
        }
        if (search.isCancelled()) {
            throw new CancellationException();
        }
        return Futures.resume(
                        Call.make(reranker, plan.query(), window, deadline.left(), search::cancelWithSearch),
                        workers.general())
                .thenApply(call -> {
                    if (call.outcome() instanceof Outcome.Failed failed) {
                        warnings.add("reranker [" + plan.clause().reranker() + "] failed: " + failed.detail());
                    }
                    return result(call.reasonOr(reason), window, verdict, call);
                });
    }

    private Reason reasonFor(Verdict verdict) {
        Mode mode = plan.clause().mode();
        if (plan.reranker() == null && mode != Mode.NEVER) {
            return Reason.NO_RERANKER;
        }
        return mode == Mode.GATE ? verdict.reason(plan) : Reason.MODE;
    }

    /** The gate never spoke, so there is no distilled order: the merged one is served. */
    private Result fallBack(@Nullable Window window, Throwable failure) {
        Throwable cause = Futures.cause(failure);
        if (cause instanceof CancellationException || cause instanceof EncoderMismatchException) {
            throw new CompletionException(cause);
        }
        if (cause instanceof RejectedExecutionException) {
            return result(Reason.OVERLOADED, window, null, null);
        }
        if (cause instanceof TimeoutException) {
            return result(Reason.TIMEOUT, window, null, null);
        }
        if (cause instanceof EncoderUnavailableException) {
            warnings.add(String.valueOf(cause.getMessage()));
        } else {
            warnings.add("the rerank failed with " + cause.getClass().getSimpleName() + "; see the node's log");
            search.logFault(cause);
        }
        return result(Reason.ERROR, window, null, null);
    }

    private Result result(Reason reason, @Nullable Window window, @Nullable Verdict verdict, @Nullable Call call) {
        return new Result(plan, reason, window, verdict, call, warnings.list());
    }
}
