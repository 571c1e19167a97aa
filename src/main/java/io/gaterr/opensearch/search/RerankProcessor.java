// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.flow.Clause;
import io.gaterr.flow.ClauseParser;
import io.gaterr.flow.Futures;
import io.gaterr.flow.Limits;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import io.gaterr.opensearch.content.Listeners;
import java.util.List;
import java.util.Map;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.search.SearchResponse;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.search.pipeline.AbstractProcessor;
import org.opensearch.search.pipeline.PipelineProcessingContext;
import org.opensearch.search.pipeline.Processor;
import org.opensearch.search.pipeline.SearchPipelineService;
import org.opensearch.search.pipeline.SearchResponseProcessor;

/** The {@code gaterr} search response processor: the place in a pipeline where the rerank happens. */
public final class RerankProcessor extends AbstractProcessor implements SearchResponseProcessor {
    private static final String WINDOW_SIZE = "window_size";
    private static final List<String> OF_EVERY_PROCESSOR = List.of("tag", "description", "ignore_failure");

    private final ThreadContext context;

    private RerankProcessor(String tag, String description, boolean ignoreFailure, ThreadContext context) {
        super(tag, description, ignoreFailure);
        this.context = context;
    }

    /** Checks the options. It is {@link Pipelines} that hands them to each search. */
    public static Processor.Factory<SearchResponseProcessor> factory(
            ThreadContext context, NamedXContentRegistry registry) {
        return (factories, tag, description, ignoreFailure, config, pipeline) -> {
            SourceQueries.of(parse(config).clause(), registry);
            config.clear();
            return new RerankProcessor(tag, description, ignoreFailure, context);
        };
    }

    /** @throws IllegalArgumentException naming the option that is wrong */
    static Rescore parse(Map<?, ?> config) {
        ObjectNode options = Json.objectOf(config);
        int window = new JsonValue(options, "")
                .find(WINDOW_SIZE)
                .map(size -> size.integer(1, Limits.WINDOW))
                .orElse(Limits.DEFAULT_WINDOW);
        boolean ignoresFailure = options.path("ignore_failure").asBoolean();
        options.remove(OF_EVERY_PROCESSOR).remove(WINDOW_SIZE);
        return new Rescore(ClauseParser.parse(options.toString()), window, ignoresFailure);
    }

    @Override
    public String getType() {
        return Clause.NAME;
    }

    @Override
    public SearchResponse processResponse(SearchRequest request, SearchResponse response) {
        throw new UnsupportedOperationException("a rerank never blocks");
    }

    @Override
    public void processResponseAsync(
            SearchRequest request,
            SearchResponse response,
            PipelineProcessingContext attributes,
            ActionListener<SearchResponse> listener) {
        Handover handover = Handover.in(context);
        GatedSearch search = handover == null ? null : handover.search();
        if (search == null || search.isReranked()) {
            listener.onResponse(response);
            return;
        }
        // The request processors have run on this request, and the sources are to meet no processor at all.
        SearchRequest main = new SearchRequest(request)
                .source(request.source().shallowCopy().pipeline(null).verbosePipeline(false))
                .pipeline(SearchPipelineService.NOOP_PIPELINE_ID);
        Listeners.notify(
                Futures.attempt(() -> search.start(main).apply(response)),
                Listeners.inCurrentContext(listener, context));
    }
}
