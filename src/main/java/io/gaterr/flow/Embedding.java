// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import static java.util.Objects.requireNonNull;

import io.gaterr.encoder.Encoder;
import io.gaterr.features.Embeddings;
import io.gaterr.ranking.Hit;
import io.gaterr.ranking.StoredVector;
import io.gaterr.ranking.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One search's use of the encoder, all of it on the encoder's threads. */
final class Embedding {
    private final Plan plan;
    private final Encoder encoder;
    private final Executor executor;
    private final Warnings warnings;
    private final @Nullable CompletableFuture<float[]> query;

    /** Starts to embed the query, if the policy or a source needs that. */
    Embedding(Plan plan, Encoder encoder, Executor executor, Warnings warnings) {
        this.plan = plan;
        this.encoder = encoder;
        this.executor = executor;
        this.warnings = warnings;
        boolean needed =
                plan.policy().usesEncoder() || plan.clause().sources().stream().anyMatch(Source.Knn.class::isInstance);
        this.query = needed
                ? Futures.attempt(() -> CompletableFuture.supplyAsync(() -> encoder.embedQuery(plan.query()), executor))
                : null;
    }

    CompletableFuture<float[]> query() {
        return requireNonNull(query);
    }

    /** The vectors that the policy needs: none, unless it uses the encoder. */
    CompletableFuture<Optional<Embeddings>> of(Window window, Deadline deadline) {
        String trainedWith = plan.policy().trainedOn().encoder();
        if (trainedWith == null) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        return deadline.bound(query().thenApplyAsync(
                        vector -> {
                            if (!trainedWith.equals(encoder.id())) {
                                throw new EncoderMismatchException(plan.clause().policy(), trainedWith, encoder.id());
                            }
                            return Optional.of(new Embeddings(vector, passages(window, deadline)));
                        },
                        executor));
    }

    private List<float[]> passages(Window window, Deadline deadline) {
        List<float[]> vectors = new ArrayList<>();
        int foreign = 0;
        for (Hit hit : window.candidates()) {
            StoredVector stored = hit.vector();
            if (stored != null && stored.isFrom(encoder.id(), encoder.dimension())) {
                vectors.add(stored.values());
                continue;
            }
            if (deadline.left().isZero()) {
                throw new CompletionException(new TimeoutException("the window was not embedded within [timeout]"));
            }
            foreign += stored == null ? 0 : 1;
            vectors.add(
                    encoder.embedPassage(hit.passage().title(), hit.passage().text()));
        }
        if (foreign > 0) {
            warnings.add(foreign + " vectors in [" + plan.clause().vectorField()
                    + "] are from another encoder, and were made anew");
        }
        return vectors;
    }
}
