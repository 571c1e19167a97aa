// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import org.apache.lucene.search.ScoreDoc;
import org.opensearch.action.search.SearchPhaseContext;
import org.opensearch.action.search.SearchPhaseName;
import org.opensearch.action.search.SearchPhaseResults;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.SearchPipelinePlugin;
import org.opensearch.search.SearchPhaseResult;
import org.opensearch.search.pipeline.AbstractProcessor;
import org.opensearch.search.pipeline.Processor;
import org.opensearch.search.pipeline.SearchPhaseResultsProcessor;

/**
 * Stands in for hybrid search: a pipeline's processor that rewrites all scores between the query and the fetch phase.
 * It turns the first stage's order around.
 */
public final class FusingPlugin extends Plugin implements SearchPipelinePlugin {
    static final String TYPE = "fuse";

    @Override
    public Map<String, Processor.Factory<SearchPhaseResultsProcessor>> getSearchPhaseResultsProcessors(
            SearchPipelinePlugin.Parameters parameters) {
        return Map.of(TYPE, (factories, tag, description, ignoreFailure, config, context) -> new Fuse());
    }

    private static final class Fuse extends AbstractProcessor implements SearchPhaseResultsProcessor {
        Fuse() {
            super(null, null, false);
        }

        @Override
        public <R extends SearchPhaseResult> void process(SearchPhaseResults<R> results, SearchPhaseContext context) {
            results.getAtomicArray().asList().forEach(shard -> {
                ScoreDoc[] hits = shard.queryResult().topDocs().topDocs.scoreDocs;
                Arrays.stream(hits).forEach(hit -> hit.score = 1 / hit.score);
                Collections.reverse(Arrays.asList(hits));
            });
        }

        @Override
        public SearchPhaseName getBeforePhase() {
            return SearchPhaseName.QUERY;
        }

        @Override
        public SearchPhaseName getAfterPhase() {
            return SearchPhaseName.FETCH;
        }

        @Override
        public String getType() {
            return TYPE;
        }
    }
}
