// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.flow.Clause;
import io.gaterr.flow.Reason;
import io.gaterr.flow.Route;
import io.gaterr.flow.Trace;
import io.gaterr.flow.TraceFormat;
import io.gaterr.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A search response, read as the demo and the benchmarks need it. */
public record Answer(JsonValue json) {
    public List<String> ids() {
        return json.get("hits").get("hits").list(hit -> hit.get("_id").string());
    }

    /** The title of the hit at this rank from 1, or its id if it has none. */
    public String title(int rank) {
        JsonNode hit = json.node().at("/hits/hits/" + (rank - 1));
        String title = hit.at("/_source/title").asText();
        return title.isEmpty() ? hit.path("_id").asText() : title;
    }

    /** The rank from 1 of the first of these passages, or 0 if the page has none. */
    public int rankOf(Set<String> passages) {
        List<String> ids = ids();
        return IntStream.range(0, ids.size())
                        .filter(i -> passages.contains(ids.get(i)))
                        .findFirst()
                        .orElse(-1)
                + 1;
    }

    /** {@code ext.gaterr}. */
    public JsonValue report() {
        return json.get("ext").get(Clause.NAME);
    }

    public Route route() {
        return report().get("path").choice(Route.class);
    }

    public Reason reason() {
        return report().get("reason").choice(Reason.class);
    }

    /** The ids of all candidates, if the clause had {@code debug}. */
    public List<String> window() {
        return report().get("candidates").list(candidate -> candidate.get("_id").string());
    }

    public List<String> warnings() {
        return report().get("warnings").list(JsonValue::string);
    }

    /** The trace, if one was asked for and the reranker gave scores. */
    public Optional<Trace> trace() {
        return report().find("trace").map(TraceFormat::read);
    }
}
