// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.monitor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import io.gaterr.monitor.Stats;
import io.gaterr.monitor.StatsFormat;
import io.gaterr.opensearch.content.JsonRequest;
import io.gaterr.opensearch.store.OwnIndices;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Every node's status and stats at about one moment. */
public record Census(JsonValue json) {

    /** Asks as the plugin: the route that shows it has checked its own permission. */
    public static CompletableFuture<Census> take(OwnIndices indices) {
        return indices.execute(CensusAction.TYPE, new JsonRequest()).thenApply(response -> new Census(response.json()));
    }

    Stats total() {
        return nodes().values().stream().map(Census::statsOf).reduce(Stats.NONE, Stats::plus);
    }

    public ObjectNode renderStats() {
        ObjectNode body = header();
        body.set("total", total().render());
        body.set("nodes", perNode(node -> statsOf(node).render()));
        return body;
    }

    public ObjectNode renderStatus() {
        return header().set(
                        "nodes", perNode(node -> (ObjectNode) node.get("status").node()));
    }

    private ObjectNode perNode(Function<JsonValue, ObjectNode> part) {
        ObjectNode parts = Json.object();
        nodes().forEach((id, node) ->
                parts.putObject(id).put("name", node.get("name").string()).setAll(part.apply(node)));
        return parts;
    }

    private ObjectNode header() {
        JsonNode failures = json.get("failures").node();
        ObjectNode body = Json.object();
        ObjectNode counts = body.putObject("_nodes")
                .put("total", nodes().size() + failures.size())
                .put("successful", nodes().size())
                .put("failed", failures.size());
        if (!failures.isEmpty()) {
            counts.set("failures", failures);
        }
        return body;
    }

    private Map<String, JsonValue> nodes() {
        return json.get("nodes").fields();
    }

    private static Stats statsOf(JsonValue node) {
        return StatsFormat.read(node.get("stats"));
    }
}
