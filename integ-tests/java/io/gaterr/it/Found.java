// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.StreamSupport;

/** A search response. */
public record Found(JsonNode json) {

    public List<JsonNode> hits() {
        return elements(json.at("/hits/hits"));
    }

    public List<String> ids() {
        return each("_id");
    }

    /** One field of each hit. */
    public List<String> each(String field) {
        return hits().stream().map(hit -> hit.path(field).asText()).toList();
    }

    public List<Double> scores() {
        return hits().stream().map(hit -> hit.path("_score").asDouble()).toList();
    }

    public JsonNode hit(String id) {
        return hits().get(ids().indexOf(id));
    }

    public JsonNode report() {
        return json.at("/ext/gaterr");
    }

    /** The path and the reason, as {@code llm/gate_invoked}. */
    public String route() {
        return report().path("path").asText() + "/" + report().path("reason").asText();
    }

    public List<String> warnings() {
        return elements(report().path("warnings")).stream()
                .map(JsonNode::asText)
                .toList();
    }

    /** The ids of the window, in merged order; needs {@code debug}. */
    public List<String> candidates() {
        return elements(report().path("candidates")).stream()
                .map(candidate -> candidate.path("_id").asText())
                .toList();
    }

    public static List<JsonNode> elements(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false).toList();
    }
}
