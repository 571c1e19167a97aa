// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.flow.Clause;
import io.gaterr.flow.Source;
import io.gaterr.json.Json;
import io.gaterr.opensearch.content.JsonContent;
import io.gaterr.ranking.Links;
import io.gaterr.ranking.Mentions;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.BoolQueryBuilder;
import org.opensearch.index.query.DisMaxQueryBuilder;
import org.opensearch.index.query.MatchQueryBuilder;
import org.opensearch.index.query.MultiMatchQueryBuilder;
import org.opensearch.index.query.QueryBuilder;

/** The queries of a clause's extra sources and of its filter. */
final class SourceQueries {
    private final Clause clause;
    private final NamedXContentRegistry registry;
    private final Map<Source.Query, QueryBuilder> parsed = new HashMap<>();
    private final @Nullable QueryBuilder filter;

    /** @throws IllegalArgumentException if one does not parse, so that it is refused before any spend */
    static SourceQueries of(Clause clause, NamedXContentRegistry registry) {
        return new SourceQueries(clause, registry);
    }

    private SourceQueries(Clause clause, NamedXContentRegistry registry) {
        this.clause = clause;
        this.registry = registry;
        this.filter = clause.filter() == null ? null : parse("filter", clause.filter());
        for (int i = 0; i < clause.sources().size(); i++) {
            if (clause.sources().get(i) instanceof Source.Query query) {
                parsed.put(query, parse("sources[" + i + "].query", query.json()));
            }
        }
    }

    @Nullable
    QueryBuilder filter() {
        return filter;
    }

    QueryBuilder of(Source.Query source) {
        return requireNonNull(parsed.get(source));
    }

    /** Built as JSON, since its builder belongs to the k-NN plugin. With the filter inside, it finds k that pass. */
    QueryBuilder nearest(Source.Knn source, float[] vector, BoolQueryBuilder within) {
        ObjectNode query = Json.object();
        ObjectNode body = query.putObject("knn").putObject(source.field()).put("k", source.size());
        body.set("vector", Json.arrayOf(vector));
        if (within.hasClauses()) {
            body.set("filter", Json.parse(within.toString()).node());
        }
        return parse("knn", query.toString());
    }

    /** The titles with the words of a name. No special mapping is needed; the flow checks each title that comes. */
    QueryBuilder titled(Links.Lookup lookup) {
        return bestOf(
                lookup.names(),
                name -> new MatchQueryBuilder(clause.titleField(), name.text())
                        .minimumShouldMatch("2")
                        .lenient(true)
                        .boost(name.boost()));
    }

    /** The passages that hold one of a trail's names as a phrase, the more of the rest of the question the better. */
    static QueryBuilder mentioning(Mentions.Lookup lookup, List<String> searched) {
        String[] fields = searched.toArray(String[]::new);
        return bestOf(lookup.trails(), trail -> {
            QueryBuilder named = bestOf(
                    trail.names(),
                    name -> new MultiMatchQueryBuilder(name, fields)
                            .type(MultiMatchQueryBuilder.Type.PHRASE)
                            .lenient(true));
            BoolQueryBuilder query = new BoolQueryBuilder()
                    .must(named.boost(Mentions.NAME_BOOST))
                    .boost(trail.boost());
            return trail.rest().isEmpty()
                    ? query
                    : query.should(new MultiMatchQueryBuilder(trail.rest(), fields).lenient(true));
        });
    }

    private static <T> QueryBuilder bestOf(List<T> choices, Function<T, QueryBuilder> query) {
        DisMaxQueryBuilder best = new DisMaxQueryBuilder();
        choices.stream().map(query).forEach(best::add);
        return best;
    }

    private QueryBuilder parse(String option, String json) {
        try (XContentParser parser = JsonContent.parser(json, registry)) {
            return AbstractQueryBuilder.parseInnerQueryBuilder(parser);
        } catch (IOException | RuntimeException e) {
            throw new IllegalArgumentException(
                    "[" + option + "] is no query that this cluster knows: " + e.getMessage(), e);
        }
    }
}
