// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import io.gaterr.flow.Futures;
import io.gaterr.flow.Search;
import io.gaterr.flow.Source;
import io.gaterr.ranking.Links;
import io.gaterr.ranking.Mentions;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.opensearch.OpenSearchException;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.search.SearchResponse;
import org.opensearch.index.query.BoolQueryBuilder;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.search.builder.SearchSourceBuilder;

/** Runs one search's extra sources as its children: same caller, indices, routing, point in time and filters. */
final class Lookups implements Search {
    private static final Logger LOGGER = LogManager.getLogger(Lookups.class);
    /** A task tells nobody of its cancellation, so it is asked. */
    private static final long CANCELLATION_POLL_MILLIS = 100;

    private final Caller caller;
    private final SearchRequest main;
    private final SourceQueries queries;
    private final Scope scope;
    private final HitReader reader;

    /** @param main the first stage, already widened */
    Lookups(Caller caller, SearchRequest main, SourceQueries queries, Scope scope, HitReader reader) {
        this.caller = caller;
        this.main = main;
        this.queries = queries;
        this.scope = scope;
        this.reader = reader;
    }

    @Override
    public CompletableFuture<Found> query(Source.Query source) {
        return find(queries.of(source), source.size());
    }

    @Override
    public CompletableFuture<Found> nearest(Source.Knn source, float[] vector) {
        return find(queries.nearest(source, vector, scope.filterOf(main.source())), source.size());
    }

    @Override
    public CompletableFuture<Found> titled(Links.Lookup lookup) {
        return find(queries.titled(lookup), lookup.hits());
    }

    @Override
    public CompletableFuture<Found> mentioning(Mentions.Lookup lookup) {
        return find(SourceQueries.mentioning(lookup, reader.textAndTitleFields()), lookup.hits());
    }

    @Override
    public boolean isCancelled() {
        return caller.isCancelled();
    }

    @Override
    public void cancelWithSearch(CompletableFuture<?> call) {
        if (call.isDone()) {
            return;
        }
        Future<?> poll = caller.workers()
                .timer()
                .scheduleWithFixedDelay(
                        () -> {
                            if (isCancelled()) {
                                call.cancel(true);
                            }
                        },
                        CANCELLATION_POLL_MILLIS,
                        CANCELLATION_POLL_MILLIS,
                        TimeUnit.MILLISECONDS);
        Futures.whenDone(call, (outcome, failure) -> poll.cancel(false));
    }

    @Override
    public void logFault(Throwable fault) {
        LOGGER.warn("a rerank failed, and its search was served without it", fault);
    }

    private CompletableFuture<Found> find(QueryBuilder query, int size) {
        BoolQueryBuilder filter = scope.filterOf(main.source());
        SearchSourceBuilder source = Requests.fetchingLike(main.source())
                .query(filter.hasClauses() ? filter.must(query) : query)
                .size(size);
        return caller.search(Requests.withSource(main, source))
                .exceptionally(failure -> {
                    throw new IllegalStateException(rootMessage(Futures.cause(failure)), failure);
                })
                .thenApplyAsync(
                        response -> new Found(reader.read(response.getHits(), size), shortfall(response)),
                        caller.workers().general());
    }

    private static @Nullable String shortfall(SearchResponse response) {
        if (response.getFailedShards() > 0) {
            return response.getFailedShards() + " of " + response.getTotalShards() + " shards failed";
        }
        return response.isTimedOut() ? "it timed out" : null;
    }

    /** A search's own message is only "all shards failed". */
    private static String rootMessage(Throwable failure) {
        OpenSearchException[] roots = OpenSearchException.guessRootCauses(failure);
        return String.valueOf((roots.length == 0 ? failure : roots[0]).getMessage());
    }
}
