// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import io.gaterr.ranking.Hit;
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

    /** The passages whose titles are most like these names. */
    CompletableFuture<Found> titled(List<String> names);

    boolean isCancelled();

    /** Cancels the call if the search is cancelled before it is done. */
    void cancelWithSearch(CompletableFuture<?> call);

    /** Tells the engine's admins of a fault that the search itself outlives. */
    void logFault(Throwable fault);

    /** @param shortfall why hits may be missing, or null if none are */
    record Found(List<Hit> hits, @Nullable String shortfall) {}
}
