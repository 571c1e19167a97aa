// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.routes;

import io.gaterr.encoder.EncoderUnavailableException;
import io.gaterr.flow.Decide;
import io.gaterr.flow.Workers;
import io.gaterr.json.Json;
import io.gaterr.monitor.PolicySummary;
import io.gaterr.opensearch.content.JsonRequest;
import io.gaterr.opensearch.content.JsonResponse;
import io.gaterr.opensearch.content.Listeners;
import io.gaterr.opensearch.monitor.Census;
import io.gaterr.opensearch.search.Engine;
import io.gaterr.opensearch.store.OwnIndices;
import io.gaterr.opensearch.store.PolicyIndex;
import io.gaterr.policy.Policies;
import io.gaterr.policy.PolicyWriter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.opensearch.ResourceNotFoundException;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.rest.RestStatus;
import org.opensearch.threadpool.ThreadPool;

/** What each endpoint does. */
public final class Answers {
    private final Engine engine;
    private final OwnIndices indices;
    private final PolicyIndex index;

    public Answers(Engine engine, OwnIndices indices) {
        this.engine = engine;
        this.indices = indices;
        this.index = new PolicyIndex(indices);
    }

    /** Works off the network thread, since a body may be megabytes. */
    void answer(Endpoint endpoint, JsonRequest request, ActionListener<JsonResponse> listener) {
        ActionListener<JsonResponse> caller =
                Listeners.inCurrentContext(listener, engine.threads().context());
        Executor executor = endpoint == Endpoint.DECIDE
                ? engine.threads().general()
                : engine.client().threadPool().executor(ThreadPool.Names.MANAGEMENT);
        engine.policies()
                .whenCurrent(ActionListener.wrap(
                        policies -> Listeners.notify(
                                CompletableFuture.completedFuture(policies)
                                        .thenComposeAsync(current -> answer(endpoint, request, current), executor),
                                caller),
                        caller::onFailure));
    }

    private CompletableFuture<JsonResponse> answer(Endpoint endpoint, JsonRequest request, Policies policies) {
        return switch (endpoint) {
            case STATUS -> Census.take(indices).thenApply(census -> new JsonResponse(census.renderStatus()));
            case STATS -> Census.take(indices).thenApply(census -> new JsonResponse(census.renderStats()));
            case DECIDE -> decide(request);
            case LIST_POLICIES ->
                CompletableFuture.completedFuture(
                        new JsonResponse(Json.object().set("policies", PolicySummary.of(policies))));
            case GET_POLICY -> CompletableFuture.completedFuture(get(request.name()));
            case PUT_POLICY -> put(request.name(), request.body(), policies);
            case DELETE_POLICY -> delete(request.name());
        };
    }

    private CompletableFuture<JsonResponse> decide(JsonRequest request) {
        Workers workers = engine.threads().workersIn(engine.threads().context().newRestorableContext(false));
        return Decide.answer(
                        Json.parse(request.body()),
                        name -> engine.policies().having(name).get(name),
                        engine.encoder(),
                        workers)
                .thenApply(JsonResponse::new);
    }

    private JsonResponse get(String name) {
        Policies policies = engine.policies().having(name);
        if (policies.find(name).isEmpty() && !policies.refused().containsKey(name)) {
            throw notFound(name);
        }
        return new JsonResponse(
                RestStatus.OK, PolicyWriter.write(policies.get(name).policy()));
    }

    private CompletableFuture<JsonResponse> put(String name, byte[] body, Policies policies) {
        Policies.checkName(name);
        if (policies.find(name).isEmpty() && policies.all().size() >= PolicyIndex.MAX_POLICIES) {
            throw new IllegalArgumentException(
                    "the cluster has reached its limit of " + PolicyIndex.MAX_POLICIES + " policies; delete one first");
        }
        try {
            String trainedWith = PolicyIndex.parse(body).trainedOn().encoder();
            if (trainedWith != null && !trainedWith.equals(engine.encoder().id())) {
                throw new IllegalArgumentException("it was trained with encoder [" + trainedWith
                        + "], but this node has [" + engine.encoder().id() + "]");
            }
        } catch (IllegalArgumentException | EncoderUnavailableException e) {
            throw new IllegalArgumentException("policy [" + name + "] is refused: " + e.getMessage());
        }
        return index.put(name, body)
                .thenApply(created ->
                        created ? acknowledged(RestStatus.CREATED, "created") : acknowledged(RestStatus.OK, "updated"));
    }

    private CompletableFuture<JsonResponse> delete(String name) {
        return index.delete(name).thenApply(found -> {
            if (!found) {
                throw Policies.isShipped(name)
                        ? new IllegalArgumentException(
                                "policy [" + name + "] is shipped with the plugin, and cannot be deleted")
                        : notFound(name);
            }
            return acknowledged(RestStatus.OK, "deleted");
        });
    }

    private static JsonResponse acknowledged(RestStatus status, String result) {
        return new JsonResponse(
                status,
                Json.object().put("acknowledged", true).put("result", result).toString());
    }

    private static RuntimeException notFound(String name) {
        return new ResourceNotFoundException("there is no policy [{}]", name);
    }
}
