// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import io.gaterr.policy.NamedPolicy;
import io.gaterr.policy.Policies;
import io.gaterr.policy.Policy;
import io.gaterr.policy.PolicyReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.DocWriteResponse;
import org.opensearch.action.admin.indices.mapping.put.PutMappingAction;
import org.opensearch.action.admin.indices.mapping.put.PutMappingRequest;
import org.opensearch.action.delete.DeleteAction;
import org.opensearch.action.delete.DeleteRequest;
import org.opensearch.action.get.GetAction;
import org.opensearch.action.get.GetRequest;
import org.opensearch.action.get.GetResponse;
import org.opensearch.action.index.IndexAction;
import org.opensearch.action.index.IndexRequest;
import org.opensearch.action.search.SearchAction;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.support.WriteRequest;
import org.opensearch.common.UUIDs;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.xcontent.MediaTypeRegistry;
import org.opensearch.search.builder.SearchSourceBuilder;

/**
 * The system index of policies and of the audit's trips, read and written as the plugin.
 *
 * <p>Each write ends by changing a token in the index's mapping. That travels with the cluster state, so every node
 * learns of it, also one that was cut off or joins later, and none has to poll.
 */
public final class PolicyIndex {
    public static final String NAME = ".plugins-gaterr-policies";
    /** Every node holds them all in memory. */
    public static final int MAX_POLICIES = 100;

    private static final int VERSION = 1;
    private static final int MAX_ENTRIES = 10_000;
    private static final String POLICY = "policy";

    private final OwnIndices indices;

    /** A document, less its policy. A trip has the {@code k} of its cell. */
    record Entry(String name, String revision, @Nullable Integer k) {}

    public PolicyIndex(OwnIndices indices) {
        this.indices = indices;
    }

    /** Stores the JSON of a policy that has been checked, and tells whether its name is new. */
    public CompletableFuture<Boolean> put(String name, byte[] policy) {
        return write(idOf(name), entry(name, UUIDs.randomBase64UUID()).put(POLICY, policy));
    }

    public CompletableFuture<Boolean> put(Policies.Trip trip) {
        return write(
                "trip:" + trip.policy() + ":" + trip.k(),
                entry(trip.policy(), trip.revision()).put("k", trip.k()));
    }

    /** Tells whether there was such a policy. */
    public CompletableFuture<Boolean> delete(String name) {
        if (!exists()) {
            return CompletableFuture.completedFuture(false);
        }
        DeleteRequest request =
                new DeleteRequest(NAME, idOf(name)).setRefreshPolicy(WriteRequest.RefreshPolicy.IMMEDIATE);
        return indices.execute(DeleteAction.INSTANCE, request)
                .thenCompose(response ->
                        announce().thenApply(done -> response.getResult() == DocWriteResponse.Result.DELETED));
    }

    CompletableFuture<List<Entry>> entries() {
        SearchRequest request = new SearchRequest(NAME)
                .source(new SearchSourceBuilder().size(MAX_ENTRIES).fetchSource(null, POLICY))
                .allowPartialSearchResults(false)
                .preference("_primary");
        return indices.execute(SearchAction.INSTANCE, request)
                .thenApply(response -> Arrays.stream(response.getHits().getHits())
                        .map(hit -> Json.parse(hit.getSourceAsString()))
                        .map(json -> new Entry(
                                json.get("name").string(),
                                json.get("revision").string(),
                                json.find("k").map(JsonValue::integer).orElse(null)))
                        .toList());
    }

    /** The document as it is, for {@link #read}; null if it is gone. */
    CompletableFuture<byte @Nullable []> document(String name) {
        return indices.execute(GetAction.INSTANCE, new GetRequest(NAME, idOf(name)).preference("_primary"))
                .thenApply(GetResponse::getSourceAsBytes);
    }

    /** @throws IllegalArgumentException if this release cannot serve it */
    static NamedPolicy read(byte[] document) {
        JsonValue json = Json.parse(document);
        json.get("version").require(json.get("version").integer() == VERSION, VERSION + " for this release of GateRR");
        return new NamedPolicy(
                json.get("name").string(),
                json.get("revision").string(),
                true,
                parse(Base64.getDecoder().decode(json.get(POLICY).string())),
                Set.of());
    }

    /** @throws IllegalArgumentException if this release cannot serve it */
    public static Policy parse(byte[] policy) {
        try {
            return PolicyReader.read(new ByteArrayInputStream(policy));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private CompletableFuture<Boolean> write(String id, ObjectNode document) {
        IndexRequest request = new IndexRequest(NAME)
                .id(id)
                .source(document.toString(), MediaTypeRegistry.JSON)
                .setRefreshPolicy(WriteRequest.RefreshPolicy.IMMEDIATE);
        return create().thenCompose(ready -> indices.execute(IndexAction.INSTANCE, request))
                .thenCompose(response ->
                        announce().thenApply(done -> response.getResult() == DocWriteResponse.Result.CREATED));
    }

    private CompletableFuture<?> create() {
        Settings settings = Settings.builder()
                .put("index.number_of_shards", 1)
                .put("index.auto_expand_replicas", "0-2")
                .put("index.priority", 1000)
                .build();
        return indices.ensure(NAME, settings, "{\"enabled\": false}");
    }

    private CompletableFuture<?> announce() {
        ObjectNode mapping = Json.object().put("enabled", false);
        mapping.putObject("_meta").put("version", VERSION).put("change", UUIDs.randomBase64UUID());
        return indices.execute(
                PutMappingAction.INSTANCE,
                new PutMappingRequest(NAME).source(mapping.toString(), MediaTypeRegistry.JSON));
    }

    private boolean exists() {
        return indices.state().metadata().hasIndex(NAME);
    }

    private static ObjectNode entry(String name, String revision) {
        return Json.object().put("version", VERSION).put("name", name).put("revision", revision);
    }

    private static String idOf(String name) {
        return "policy:" + name;
    }
}
