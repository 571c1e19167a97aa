// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import io.gaterr.flow.Page;
import io.gaterr.flow.Result;
import io.gaterr.json.Json;
import io.gaterr.ranking.FinalScores;
import io.gaterr.ranking.Hit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.Explanation;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.search.SearchResponse;
import org.opensearch.action.search.SearchResponseSections;
import org.opensearch.search.SearchExtBuilder;
import org.opensearch.search.SearchHit;
import org.opensearch.search.SearchHits;
import org.opensearch.search.aggregations.Aggregations;
import org.opensearch.search.aggregations.InternalAggregation;
import org.opensearch.search.aggregations.InternalAggregations;
import org.opensearch.search.internal.InternalSearchResponse;
import org.opensearch.search.profile.SearchProfileShardResults;

/** Rebuilds a response around the reranked page. */
final class Responses {

    private Responses() {}

    /** The window in its new order, then the first stage's other hits, cut to the page. */
    static SearchHits page(SearchHits firstStage, Result result, HitReader reader, Fetch fetch) {
        List<SearchHit> hits = new ArrayList<>();
        Set<String> inWindow = new HashSet<>();
        List<Hit> window = result.isOrdinary() ? List.of() : result.ranked();
        float[] scores = FinalScores.above(topScore(firstStage), window.size());
        for (Hit hit : window) {
            hits.add(rescored(reader.original(hit), scores[hits.size()], result));
            inWindow.add(hit.key());
        }
        Arrays.stream(firstStage.getHits())
                .filter(hit -> !inWindow.contains(reader.keyOf(hit)))
                .forEach(hits::add);

        Page page = result.plan().page();
        List<SearchHit> shown =
                hits.stream().skip(page.from()).limit(page.size()).toList();
        return new SearchHits(
                shown.stream().map(fetch::narrow).toArray(SearchHit[]::new),
                firstStage.getTotalHits(),
                window.isEmpty() ? firstStage.getMaxScore() : scores[0],
                firstStage.getSortFields(),
                firstStage.getCollapseField(),
                firstStage.getCollapseValues() == null
                        ? null
                        : shown.stream().map(reader::groupOf).toArray());
    }

    /** The same response with these hits and this report. */
    static SearchResponse with(SearchResponse response, SearchHits hits, ReportExt report, long tookMillis) {
        SearchResponseSections sections = response.getInternalResponse();
        List<SearchExtBuilder> ext = new ArrayList<>(sections.getSearchExtBuilders());
        ext.removeIf(ReportExt.class::isInstance);
        ext.add(report);
        return new SearchResponse(
                new InternalSearchResponse(
                        hits,
                        internal(sections.aggregations()),
                        sections.suggest(),
                        sections.profile().isEmpty() ? null : new SearchProfileShardResults(sections.profile()),
                        sections.timedOut(),
                        sections.terminatedEarly(),
                        sections.getNumReducePhases(),
                        ext,
                        sections.getProcessorResult()),
                response.getScrollId(),
                response.getTotalShards(),
                response.getSuccessfulShards(),
                response.getSkippedShards(),
                Math.max(tookMillis, response.getTook().millis()),
                response.getPhaseTook(),
                response.getShardFailures(),
                response.getClusters(),
                response.pointInTimeId());
    }

    /** Another plugin's processor may have wrapped them in the plain type. */
    private static @Nullable InternalAggregations internal(@Nullable Aggregations aggregations) {
        if (aggregations == null || aggregations instanceof InternalAggregations) {
            return (InternalAggregations) aggregations;
        }
        return InternalAggregations.from(aggregations.asList().stream()
                .map(InternalAggregation.class::cast)
                .toList());
    }

    /** The best, not the best past the window, so that scores do not depend on how deep the page is. */
    private static float topScore(SearchHits hits) {
        return (float) Arrays.stream(hits.getHits())
                .mapToDouble(SearchHit::getScore)
                .filter(score -> !Double.isNaN(score))
                .max()
                .orElse(0);
    }

    private static SearchHit rescored(SearchHit hit, float score, Result result) {
        if (hit.getExplanation() != null) {
            hit.explanation(Explanation.match(
                    score,
                    "gaterr rank in the window, by path [" + Json.nameOf(result.route()) + "] for reason ["
                            + Json.nameOf(result.reason()) + "]; retrieved by:",
                    hit.getExplanation()));
        }
        hit.score(score);
        return hit;
    }
}
