// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import static java.util.Objects.requireNonNullElse;

import io.gaterr.flow.Clause;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.cluster.ClusterState;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.core.index.Index;
import org.opensearch.index.IndexNotFoundException;
import org.opensearch.index.IndexSettings;
import org.opensearch.search.pipeline.PipelineConfiguration;
import org.opensearch.search.pipeline.SearchPipelineMetadata;
import org.opensearch.search.pipeline.SearchPipelineService;

/**
 * Finds the {@code gaterr} processor that a search will meet. A processor sees only a response, so the filter must
 * know of it beforehand to fetch its window.
 */
final class Pipelines {
    private static final String RESPONSE_PROCESSORS = "response_processors";
    private static final String NONE = SearchPipelineService.NOOP_PIPELINE_ID;

    private final ClusterService cluster;
    private final IndexNameExpressionResolver resolver;
    private volatile Known known = new Known(null, Map.of());

    /** The stored pipelines that have the processor, as of this metadata. */
    private record Known(@Nullable SearchPipelineMetadata metadata, Map<String, Rescore> byId) {}

    Pipelines(ClusterService cluster, IndexNameExpressionResolver resolver) {
        this.cluster = cluster;
        this.resolver = resolver;
    }

    Optional<Rescore> rescoreOf(SearchRequest request) {
        if (request.source().searchPipelineSource() != null) {
            return rescoreIn(request.source().searchPipelineSource());
        }
        ClusterState state = cluster.state();
        Map<String, Rescore> stored = stored(state.metadata().custom(SearchPipelineMetadata.TYPE));
        if (stored.isEmpty()) {
            return Optional.empty();
        }
        return Optional.ofNullable(stored.get(idOf(request, state)));
    }

    /**
     * The same search with the processor ahead of its pipeline's other response processors, if there are any. They then
     * see the reranked page, as after any rescorer, and not the widened first stage or the extra sources.
     */
    Optional<SearchRequest> withProcessorFirst(SearchRequest request) {
        Map<String, Object> definition = new HashMap<>(definitionOf(request));
        if (!(definition.get(RESPONSE_PROCESSORS) instanceof List<?> others) || others.isEmpty()) {
            return Optional.empty();
        }
        definition.put(
                RESPONSE_PROCESSORS,
                Stream.concat(Stream.of(Map.of(Clause.NAME, Map.of())), others.stream())
                        .toList());
        SearchRequest copy =
                Requests.withSource(request, request.source().shallowCopy()).pipeline(null);
        copy.source().pipeline(null).searchPipelineSource(definition);
        return Optional.of(copy);
    }

    private Map<String, ?> definitionOf(SearchRequest request) {
        if (request.source().searchPipelineSource() != null) {
            return request.source().searchPipelineSource();
        }
        ClusterState state = cluster.state();
        SearchPipelineMetadata metadata = state.metadata().custom(SearchPipelineMetadata.TYPE);
        PipelineConfiguration stored =
                metadata == null ? null : metadata.getPipelines().get(idOf(request, state));
        return stored == null ? Map.of() : stored.getConfigAsMap();
    }

    private String idOf(SearchRequest request, ClusterState state) {
        return request.pipeline() != null ? request.pipeline() : defaultOf(request, state);
    }

    private Map<String, Rescore> stored(@Nullable SearchPipelineMetadata metadata) {
        Known last = known;
        if (Objects.equals(last.metadata(), metadata)) {
            return last.byId();
        }
        Map<String, Rescore> byId = new HashMap<>();
        if (metadata != null) {
            metadata.getPipelines().forEach((id, pipeline) -> {
                try {
                    rescoreIn(pipeline.getConfigAsMap()).ifPresent(rescore -> byId.put(id, rescore));
                } catch (IllegalArgumentException e) {
                    LogManager.getLogger(Pipelines.class)
                            .warn("search pipeline [{}] is refused: {}", id, e.getMessage());
                }
            });
        }
        known = new Known(metadata, byId);
        return byId;
    }

    /** As the server chooses it: the default that the indices agree on. */
    private String defaultOf(SearchRequest request, ClusterState state) {
        if (request.indices() == null || request.indices().length == 0) {
            return NONE;
        }
        Index[] indices;
        try {
            indices = resolver.concreteIndices(state, request);
        } catch (IndexNotFoundException e) {
            return NONE;
        }
        String id = NONE;
        for (Index index : indices) {
            String own = state.metadata()
                    .getIndexSafe(index)
                    .getSettings()
                    .get(IndexSettings.DEFAULT_SEARCH_PIPELINE.getKey());
            if (own != null && !id.equals(NONE) && !id.equals(own)) {
                return NONE;
            }
            id = requireNonNullElse(own, id);
        }
        return id;
    }

    private static Optional<Rescore> rescoreIn(Map<String, ?> pipeline) {
        if (pipeline.get(RESPONSE_PROCESSORS) instanceof List<?> processors) {
            for (Object processor : processors) {
                if (processor instanceof Map<?, ?> byType && byType.get(Clause.NAME) instanceof Map<?, ?> config) {
                    return Optional.of(RerankProcessor.parse(config));
                }
            }
        }
        return Optional.empty();
    }
}
