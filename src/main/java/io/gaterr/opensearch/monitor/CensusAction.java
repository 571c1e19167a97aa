// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.monitor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.flow.Futures;
import io.gaterr.json.Json;
import io.gaterr.monitor.StatsFormat;
import io.gaterr.opensearch.content.JsonRequest;
import io.gaterr.opensearch.content.JsonResponse;
import io.gaterr.opensearch.content.Listeners;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.opensearch.ExceptionsHelper;
import org.opensearch.action.ActionListenerResponseHandler;
import org.opensearch.action.ActionType;
import org.opensearch.action.support.ActionFilters;
import org.opensearch.action.support.HandledTransportAction;
import org.opensearch.cluster.node.DiscoveryNode;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.inject.Inject;
import org.opensearch.common.unit.TimeValue;
import org.opensearch.core.action.ActionListener;
import org.opensearch.tasks.Task;
import org.opensearch.threadpool.ThreadPool;
import org.opensearch.transport.TransportRequestOptions;
import org.opensearch.transport.TransportService;

/** Takes a {@link Census}. A node that does not answer is listed as a failure. */
public final class CensusAction extends HandledTransportAction<JsonRequest, JsonResponse> {
    public static final ActionType<JsonResponse> TYPE =
            new ActionType<>("cluster:monitor/gaterr/census", JsonResponse::new);

    private static final String OF_ONE_NODE = TYPE.name() + "[n]";
    private static final TransportRequestOptions OPTIONS = TransportRequestOptions.builder()
            .withTimeout(TimeValue.timeValueSeconds(10))
            .build();

    private final TransportService transport;
    private final ClusterService cluster;

    @Inject
    public CensusAction(
            TransportService transport,
            ActionFilters filters,
            ClusterService cluster,
            Monitor monitor,
            NodeStatus status) {
        super(TYPE.name(), transport, filters, JsonRequest::new);
        this.transport = transport;
        this.cluster = cluster;
        transport.registerRequestHandler(
                OF_ONE_NODE, ThreadPool.Names.MANAGEMENT, JsonRequest::new, (request, channel, task) -> {
                    ObjectNode node =
                            Json.object().put("name", cluster.localNode().getName());
                    node.set("status", status.render());
                    node.set("stats", StatsFormat.write(monitor.stats()));
                    channel.sendResponse(new JsonResponse(node));
                });
    }

    @Override
    protected void doExecute(Task task, JsonRequest request, ActionListener<JsonResponse> listener) {
        Map<String, CompletableFuture<JsonResponse>> answers = new TreeMap<>();
        for (DiscoveryNode node : cluster.state().nodes()) {
            answers.put(
                    node.getId(),
                    Listeners.future(answer -> transport.sendRequest(
                            node,
                            OF_ONE_NODE,
                            new JsonRequest(),
                            OPTIONS,
                            new ActionListenerResponseHandler<>(
                                    answer, JsonResponse::new, ThreadPool.Names.MANAGEMENT))));
        }
        Listeners.notify(
                CompletableFuture.allOf(answers.values().toArray(CompletableFuture<?>[]::new))
                        .handle((all, failure) -> collect(answers)),
                listener);
    }

    private static JsonResponse collect(Map<String, CompletableFuture<JsonResponse>> answers) {
        ObjectNode census = Json.object();
        ObjectNode nodes = census.putObject("nodes");
        ArrayNode failures = census.putArray("failures");
        answers.forEach((id, answer) -> {
            try {
                nodes.set(id, answer.join().json().node());
            } catch (CompletionException e) {
                failures.addObject()
                        .put("node_id", id)
                        .put(
                                "reason",
                                ExceptionsHelper.unwrapCause(Futures.cause(e)).getMessage());
            }
        });
        return new JsonResponse(census);
    }
}
