// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.cluster.Reply;
import io.gaterr.rerank.FakeLlm;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A cluster's REST API, for tests. Bodies are written with single quotes, and take format arguments. */
public record Api(Cluster cluster) {
    /** The shipped policy with gates that always skip, and with gates that never do. */
    public static final String SKIPS = "skips";

    public static final String INVOKES = "invokes";

    public static String json(String body, Object... arguments) {
        return String.format(Locale.ROOT, body, arguments).replace('\'', '"');
    }

    /** Fails unless the status is 2xx. */
    public JsonNode call(String method, String path, String body, Object... arguments) {
        return cluster.call(method, path, json(body, arguments)).node();
    }

    public JsonNode get(String path) {
        return cluster.call("GET", path).node();
    }

    public Reply send(String method, String path, String body, Object... arguments) {
        return cluster.send(method, path, json(body, arguments));
    }

    public Found search(String path, String body, Object... arguments) {
        return new Found(call("POST", path, body, arguments));
    }

    public CompletableFuture<Found> searchAsync(String path, String body, Object... arguments) {
        return cluster.sendAsync("POST", path, json(body, arguments))
                .thenApply(reply -> new Found(reply.json().node()));
    }

    /** Indexes documents by id, and refreshes. */
    public void add(String index, Map<String, String> documents) {
        StringBuilder bulk = new StringBuilder();
        documents.forEach((id, document) -> bulk.append("{'index':{'_id':'")
                .append(id)
                .append("'}}\n")
                .append(document)
                .append('\n'));
        JsonNode reply = call("POST", "/" + index + "/_bulk?refresh=true", "%s", bulk);
        assertThat(reply.path("errors").asBoolean()).as(reply.toString()).isFalse();
    }

    public void set(String settings, Object... arguments) {
        call("PUT", "/_cluster/settings", "{'persistent':{" + settings + "}}", arguments);
    }

    /** A new model name makes it a new reranker, with an empty cache and a closed breaker. */
    public void useReranker(String name, FakeLlm llm) {
        set(
                "'plugins.gaterr.reranker.%s':{'url':'%s','model':'%s','timeout':'30s','price.prompt':2,"
                        + "'price.completion':10}",
                name, llm.url(), UUID.randomUUID());
    }

    public void addTestPolicies() {
        putPolicy(SKIPS, cell -> cell.put("active", true).put("threshold", 1));
        putPolicy(INVOKES, cell -> cell.put("active", true).put("threshold", 0));
    }

    /** Stores the default policy with each cell changed. */
    public void putPolicy(String name, Consumer<ObjectNode> change) {
        JsonNode policy = get("/_plugins/_gaterr/policies/default");
        policy.get("cells").forEach(cell -> change.accept((ObjectNode) cell));
        cluster.call("PUT", "/_plugins/_gaterr/policies/" + name, policy.toString());
    }

    public void copyPolicy(String from, String to) {
        cluster.call(
                "PUT",
                "/_plugins/_gaterr/policies/" + to,
                get("/_plugins/_gaterr/policies/" + from).toString());
    }

    /** The cluster's total. */
    public JsonNode stats() {
        return get("/_plugins/_gaterr/stats").get("total");
    }

    /** Of the first node. */
    public JsonNode status() {
        return get("/_plugins/_gaterr/status").get("nodes").elements().next();
    }

    /** What the audit has seen of a policy whose searches all had one cutoff. */
    public JsonNode audit(String policy) {
        return Found.elements(stats().get("audit")).stream()
                .filter(cell -> cell.get("policy").asText().equals(policy))
                .findAny()
                .orElse(MissingNode.getInstance());
    }
}
