// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import io.gaterr.ranking.Hit;
import io.gaterr.ranking.Links;
import io.gaterr.ranking.Mentions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * What the flow needs from the engine for one search. No method blocks. Each look-up runs as the caller, within the
 * search's own indices and filters.
 */
public interface Search {
    CompletableFuture<Found> query(Source.Query source);

    CompletableFuture<Found> nearest(Source.Knn source, float[] vector);

    CompletableFuture<Found> titled(Links.Lookup lookup);

    CompletableFuture<Found> mentioning(Mentions.Lookup lookup);

    boolean isCancelled();

    /** Cancels the call if the search is cancelled before it is done. */
    void cancelWithSearch(CompletableFuture<?> call);

    /** Tells the engine's admins of a fault that the search itself outlives. */
    void logFault(Throwable fault);

    /** @param shortfall why hits may be missing, or null if none are */
    record Found(List<Hit> hits, @Nullable String shortfall) {
        Found keeping(List<Hit> some) {
            return new Found(some, shortfall);
        }
    }
}
