// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import static java.util.Objects.requireNonNullElse;

import io.gaterr.flow.Clause;
import io.gaterr.flow.Limits;
import io.gaterr.flow.Page;
import java.util.List;
import java.util.Optional;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.search.sort.ScoreSortBuilder;
import org.opensearch.search.sort.SortBuilder;
import org.opensearch.search.sort.SortOrder;

/**
 * A clause and its window, from a search or from a pipeline's processor.
 *
 * @param ignoresFailure whether a search that would be refused, for a deleted policy say, is to run without it
 */
record Rescore(Clause clause, int window, boolean ignoresFailure) {
    private static final int DEFAULT_SIZE = 10;

    /** Whether there is any {@code gaterr} rescorer. This is all that most searches pay for the plugin. */
    static boolean isIn(SearchSourceBuilder source) {
        return source.rescores() != null
                && source.rescores().stream().anyMatch(GaterrRescorerBuilder.class::isInstance);
    }

    /** @throws IllegalArgumentException unless the one that {@link #isIn} found is alone and last */
    static Rescore of(SearchSourceBuilder source) {
        if (source.rescores().stream()
                        .filter(GaterrRescorerBuilder.class::isInstance)
                        .count()
                > 1) {
            throw new IllegalArgumentException("[rescore] may hold [gaterr] only once");
        }
        if (!(source.rescores().get(source.rescores().size() - 1) instanceof GaterrRescorerBuilder last)) {
            throw new IllegalArgumentException("[rescore] must have [gaterr] last, since the others run on the shards");
        }
        return new Rescore(last.clause(), requireNonNullElse(last.windowSize(), Limits.DEFAULT_WINDOW), false);
    }

    /** The option that keeps this search's hits from being reordered, if any does. */
    static Optional<String> obstacleIn(SearchRequest request) {
        SearchSourceBuilder source = request.source();
        if (request.scroll() != null) {
            return Optional.of("scroll");
        }
        if (source.searchAfter() != null) {
            return Optional.of("search_after");
        }
        List<SortBuilder<?>> sorts = requireNonNullElse(source.sorts(), List.of());
        boolean byScore = sorts.isEmpty() || (sorts.size() == 1 && isScoreDescending(sorts.get(0)));
        return byScore ? Optional.empty() : Optional.of("sort");
    }

    Page pageOf(SearchSourceBuilder source) {
        return new Page(Math.max(0, source.from()), source.size() < 0 ? DEFAULT_SIZE : source.size(), window);
    }

    private static boolean isScoreDescending(SortBuilder<?> sort) {
        return sort instanceof ScoreSortBuilder && sort.order() == SortOrder.DESC;
    }
}
