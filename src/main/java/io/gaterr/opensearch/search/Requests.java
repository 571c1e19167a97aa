// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.ingest.IngestDocument;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.search.fetch.subphase.highlight.HighlightBuilder;
import org.opensearch.search.rescore.RescorerBuilder;

/** Copies of a caller's request, which is itself never changed. */
final class Requests {

    private Requests() {}

    /** The same indices, routing, options and pipeline, with another body. */
    static SearchRequest withSource(SearchRequest original, SearchSourceBuilder source) {
        SearchRequest copy = new SearchRequest(original).source(source).pipeline(original.pipeline());
        copy.setParentTask(original.getParentTask());
        Map<String, Object> inlinePipeline = original.source().searchPipelineSource();
        if (inlinePipeline != null) {
            // Building a pipeline consumes its definition.
            source.searchPipelineSource(IngestDocument.deepCopyMap(inlinePipeline));
        }
        return copy;
    }

    /** A body that may be changed at its top level, with every rescorer but ours. */
    static SearchSourceBuilder withoutClause(SearchSourceBuilder original) {
        SearchSourceBuilder copy = original.shallowCopy().clearRescorers();
        if (original.rescores() != null) {
            for (RescorerBuilder<?> rescorer : original.rescores()) {
                if (!(rescorer instanceof GaterrRescorerBuilder)) {
                    copy.addRescorer(rescorer);
                }
            }
        }
        return copy;
    }

    /** A body with no query, whose hits look like the original's and come from the same view of the data. */
    static SearchSourceBuilder fetchingLike(SearchSourceBuilder original) {
        SearchSourceBuilder source = new SearchSourceBuilder()
                .trackTotalHits(false)
                .pointInTimeBuilder(original.pointInTimeBuilder())
                .slice(original.slice())
                .timeout(original.timeout())
                .collapse(original.collapse())
                .fetchSource(original.fetchSource())
                .storedFields(original.storedFields())
                .explain(original.explain())
                .version(original.version())
                .seqNoAndPrimaryTerm(original.seqNoAndPrimaryTerm())
                .includeNamedQueriesScores(original.includeNamedQueriesScore())
                .stats(original.stats())
                .ext(original.ext());
        each(original.docValueFields(), field -> source.docValueField(field.field, field.format));
        each(original.fetchFields(), field -> source.fetchField(field.field, field.format));
        each(
                original.scriptFields(),
                field -> source.scriptField(field.fieldName(), field.script(), field.ignoreFailure()));
        each(original.indexBoosts(), boost -> source.indexBoost(boost.getIndex(), boost.getBoost()));
        DerivedFields.copy(original, source);
        HighlightBuilder highlight = original.highlighter();
        if (highlight != null) {
            // What the user asked for is marked, not the names that led to the hit.
            QueryBuilder marked = highlight.highlightQuery() == null ? original.query() : highlight.highlightQuery();
            source.highlighter(new HighlightBuilder(highlight, marked, highlight.fields()));
        }
        return source;
    }

    private static <T> void each(@Nullable List<T> values, Consumer<T> action) {
        if (values != null) {
            values.forEach(action);
        }
    }
}
