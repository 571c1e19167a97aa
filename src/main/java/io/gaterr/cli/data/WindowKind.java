// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.data;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.files.RequestTemplate;
import io.gaterr.flow.Clause;
import io.gaterr.json.Json;
import io.gaterr.ranking.SourceKind;
import java.util.List;
import java.util.stream.Collectors;

/** The ways in which the demo and the benchmarks fill a window. Each starts with BM25. */
public enum WindowKind {
    BM25,
    KNN(SourceKind.KNN),
    LINKS(SourceKind.LINKS),
    KNN_LINKS(SourceKind.KNN, SourceKind.LINKS),
    LINKS_MENTIONS(SourceKind.LINKS, SourceKind.MENTIONS),
    KNN_LINKS_MENTIONS(SourceKind.KNN, SourceKind.LINKS, SourceKind.MENTIONS);

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<SourceKind> sources;

    WindowKind(SourceKind... sources) {
        this.sources = List.of(sources);
    }

    public boolean needsVectors() {
        return sources.contains(SourceKind.KNN);
    }

    /** Such as {@code bm25+knn+links}. */
    public String label() {
        return sources.stream().map(source -> "+" + Json.nameOf(source)).collect(Collectors.joining("", "bm25", ""));
    }

    /** A search of a {@link PassageIndex}, under the shipped policy that is meant for this window. */
    public RequestTemplate request() {
        if (sources.isEmpty()) {
            return PassageIndex.BM25;
        }
        ArrayNode json = Json.array();
        for (SourceKind source : sources) {
            ObjectNode body = json.addObject().putObject(Json.nameOf(source));
            if (source == SourceKind.KNN) {
                body.put("field", PassageIndex.VECTOR_FIELD);
            }
        }
        return PassageIndex.BM25
                .option("sources", json)
                .option("policy", sources.contains(SourceKind.LINKS) ? "multi-hop" : Clause.DEFAULT);
    }
}
