// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.search.BooleanClause;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.query.BoostingQueryBuilder;
import org.opensearch.index.query.MatchBoolPrefixQueryBuilder;
import org.opensearch.index.query.MatchPhrasePrefixQueryBuilder;
import org.opensearch.index.query.MatchPhraseQueryBuilder;
import org.opensearch.index.query.MatchQueryBuilder;
import org.opensearch.index.query.MultiMatchQueryBuilder;
import org.opensearch.index.query.NestedQueryBuilder;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryBuilderVisitor;
import org.opensearch.index.query.QueryStringQueryBuilder;
import org.opensearch.index.query.SimpleQueryStringBuilder;
import org.opensearch.index.query.functionscore.FunctionScoreQueryBuilder;
import org.opensearch.index.query.functionscore.ScriptScoreQueryBuilder;

/** The texts that a query scores by, and the fields that it looks for them in. Filters count for neither. */
final class QueryText {
    private static final String ALL_FIELDS = "*";

    private final Set<String> texts = new LinkedHashSet<>();
    private final Set<String> fields = new LinkedHashSet<>();

    QueryText(@Nullable QueryBuilder query) {
        if (query != null) {
            walk(query);
        }
    }

    /** Empty unless there is exactly one. */
    Optional<String> text() {
        return texts.size() == 1 ? Optional.of(texts.iterator().next()) : Optional.empty();
    }

    IllegalArgumentException whyNoText() {
        return new IllegalArgumentException("[query_text] is needed, since the query has "
                + (texts.isEmpty() ? "no match or query-string text that scores" : texts.size() + " different texts"));
    }

    /** Paths and patterns. A query that names no field may be looking in any. */
    List<String> fieldsBut(String title) {
        return fields.isEmpty()
                ? List.of(ALL_FIELDS)
                : fields.stream()
                        .filter(field -> !field.equals(title) && !field.startsWith(title + "."))
                        .toList();
    }

    private void walk(QueryBuilder query) {
        if (query instanceof MatchQueryBuilder match) {
            add(match.value(), match.fieldName());
        } else if (query instanceof MatchPhraseQueryBuilder match) {
            add(match.value(), match.fieldName());
        } else if (query instanceof MatchPhrasePrefixQueryBuilder match) {
            add(match.value(), match.fieldName());
        } else if (query instanceof MatchBoolPrefixQueryBuilder match) {
            add(match.value(), match.fieldName());
        } else if (query instanceof MultiMatchQueryBuilder match) {
            add(match.value(), match.fields().keySet());
        } else if (query instanceof SimpleQueryStringBuilder string) {
            add(string.value(), string.fields().keySet());
        } else if (query instanceof QueryStringQueryBuilder string) {
            add(
                    string.queryString(),
                    string.defaultField() == null ? string.fields().keySet() : Set.of(string.defaultField()));
        } else if (query.getName().equals("combined_fields")) {
            // Its builder is newer than the oldest supported server.
            JsonValue body = Json.parse(query.toString()).get(query.getName());
            add(
                    body.get("query").node().asText(),
                    body.get("fields").list(field -> field.string().split("\\^", -1)[0]));
        } else {
            scoringChildren(query).forEach(this::walk);
        }
    }

    private void add(Object text, String field) {
        add(text, List.of(field));
    }

    private void add(Object text, Collection<String> searched) {
        String stripped = text.toString().strip();
        if (!stripped.isEmpty()) {
            texts.add(stripped);
        }
        fields.addAll(searched.isEmpty() ? List.of(ALL_FIELDS) : new TreeSet<>(searched));
    }

    private static List<QueryBuilder> scoringChildren(QueryBuilder query) {
        if (query instanceof BoostingQueryBuilder boosting) {
            return List.of(boosting.positiveQuery());
        }
        if (query instanceof FunctionScoreQueryBuilder function) {
            return List.of(function.query());
        }
        if (query instanceof ScriptScoreQueryBuilder script) {
            return List.of(script.query());
        }
        if (query instanceof NestedQueryBuilder nested) {
            return List.of(nested.query());
        }
        List<QueryBuilder> children = new ArrayList<>();
        query.visit(new Level(null, new Level(children, null)));
        return children;
    }

    /** One level of a visit, which also reaches the compound queries of other plugins, such as {@code hybrid}. */
    private record Level(
            @Nullable List<QueryBuilder> found, @Nullable Level below) implements QueryBuilderVisitor {
        @Override
        public void accept(QueryBuilder query) {
            if (found != null) {
                found.add(query);
            }
        }

        @Override
        public QueryBuilderVisitor getChildVisitor(BooleanClause.Occur occur) {
            boolean scores = occur == BooleanClause.Occur.MUST || occur == BooleanClause.Occur.SHOULD;
            return scores && below != null ? below : NO_OP_VISITOR;
        }
    }
}
