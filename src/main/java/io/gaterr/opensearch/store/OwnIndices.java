// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.store;

import io.gaterr.flow.Futures;
import io.gaterr.opensearch.content.Listeners;
import java.util.concurrent.CompletableFuture;
import org.opensearch.ExceptionsHelper;
import org.opensearch.ResourceAlreadyExistsException;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.ActionType;
import org.opensearch.action.admin.indices.create.CreateIndexAction;
import org.opensearch.action.admin.indices.create.CreateIndexRequest;
import org.opensearch.cluster.ClusterState;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.core.action.ActionResponse;
import org.opensearch.transport.client.Client;

/** Acts on the plugin's own indices as the plugin, so that no user needs any right to them. */
public final class OwnIndices {
    private final Client client;
    private final ClusterService cluster;

    public OwnIndices(Client client, ClusterService cluster) {
        this.client = client;
        this.cluster = cluster;
    }

    public ClusterState state() {
        return cluster.state();
    }

    /** The future completes with no user in the thread context. */
    public <R extends ActionResponse> CompletableFuture<R> execute(ActionType<R> action, ActionRequest request) {
        return Listeners.future(listener -> {
            try (ThreadContext.StoredContext restored =
                    client.threadPool().getThreadContext().stashContext()) {
                client.execute(action, request, listener);
            }
        });
    }

    /** Creates a hidden index, unless it exists or another node is just creating it. */
    public CompletableFuture<?> ensure(String name, Settings settings, String mapping) {
        if (state().metadata().hasIndex(name)) {
            return CompletableFuture.completedFuture(null);
        }
        CreateIndexRequest request = new CreateIndexRequest(name)
                .settings(Settings.builder().put(settings).put("index.hidden", true))
                .mapping(mapping);
        return execute(CreateIndexAction.INSTANCE, request)
                .exceptionallyCompose(failure ->
                        ExceptionsHelper.unwrapCause(Futures.cause(failure)) instanceof ResourceAlreadyExistsException
                                ? CompletableFuture.completedFuture(null)
                                : CompletableFuture.failedFuture(failure));
    }
}
