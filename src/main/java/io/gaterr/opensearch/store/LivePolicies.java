// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.store;

import io.gaterr.flow.Futures;
import io.gaterr.opensearch.content.Listeners;
import io.gaterr.policy.NamedPolicy;
import io.gaterr.policy.Policies;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.opensearch.OpenSearchStatusException;
import org.opensearch.cluster.ClusterChangedEvent;
import org.opensearch.cluster.ClusterStateListener;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.common.unit.TimeValue;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.rest.RestStatus;
import org.opensearch.gateway.GatewayService;
import org.opensearch.threadpool.ThreadPool;

/** Keeps a node's {@link Policies} equal to the {@link PolicyIndex}, or to its last copy while it is unreachable. */
public final class LivePolicies implements ClusterStateListener {
    private static final Logger LOGGER = LogManager.getLogger(LivePolicies.class);
    private static final TimeValue RETRY = TimeValue.timeValueMillis(500);
    /** How long after a change searches wait for it to be loaded, before they go on with what the node has. */
    private static final TimeValue PATIENCE = TimeValue.timeValueSeconds(2);

    private static final String NO_INDEX = "";

    private final Policies policies = new Policies();
    private final PolicyIndex index;
    private final ThreadPool threads;

    /** The newest state of the index that was seen. Guarded by this, like {@link #loading}. */
    private String wanted = NO_INDEX;

    private boolean loading;
    private volatile boolean stale;
    private volatile CompletableFuture<?> settled = CompletableFuture.completedFuture(null);

    public LivePolicies(PolicyIndex index, ThreadPool threads) {
        this.index = index;
        this.threads = threads;
    }

    public Policies policies() {
        return policies;
    }

    /** Whether the index has changes that this node could not load yet. */
    public boolean isStale() {
        return stale;
    }

    /** @throws OpenSearchStatusException with 503, if the name is unknown but may be in what is not loaded yet */
    public Policies having(String name) {
        if (stale && policies.find(name).isEmpty()) {
            throw new OpenSearchStatusException(
                    "[policy] [{}] is not loaded: index [{}] is not available yet",
                    RestStatus.SERVICE_UNAVAILABLE,
                    name,
                    PolicyIndex.NAME);
        }
        return policies;
    }

    /** Calls back in the caller's context: at once, unless a change is just being loaded. */
    public void whenCurrent(ActionListener<Policies> listener) {
        CompletableFuture<?> change = settled;
        if (change.isDone()) {
            listener.onResponse(policies);
        } else {
            Listeners.notify(
                    change.thenApply(done -> policies),
                    Listeners.inCurrentContext(listener, threads.getThreadContext()));
        }
    }

    @Override
    public synchronized void clusterChanged(ClusterChangedEvent event) {
        if (event.state().blocks().hasGlobalBlock(GatewayService.STATE_NOT_RECOVERED_BLOCK)) {
            return;
        }
        IndexMetadata metadata = event.state().metadata().index(PolicyIndex.NAME);
        String state = metadata == null
                ? NO_INDEX
                : metadata.getIndexUUID() + ":" + metadata.getMappingVersion() + ":" + metadata.getState();
        if (state.equals(wanted)) {
            return;
        }
        wanted = state;
        stale = true;
        if (settled.isDone()) {
            CompletableFuture<?> change = new CompletableFuture<>();
            settled = change;
            threads.scheduleUnlessShuttingDown(PATIENCE, ThreadPool.Names.GENERIC, () -> change.complete(null));
        }
        if (!loading) {
            loading = true;
            threads.generic().execute(this::load);
        }
    }

    private synchronized String wanted() {
        return wanted;
    }

    private void load() {
        String state = wanted();
        CompletableFuture<List<PolicyIndex.Entry>> entries =
                state.equals(NO_INDEX) ? CompletableFuture.completedFuture(List.of()) : index.entries();
        Futures.whenDone(entries.thenCompose(this::serve), (done, failure) -> {
            if (failure != null) {
                LOGGER.debug("stored policies cannot be loaded yet", failure);
                threads.scheduleUnlessShuttingDown(RETRY, ThreadPool.Names.GENERIC, this::load);
                return;
            }
            CompletableFuture<?> change = settled;
            if (finish(state)) {
                change.complete(null);
            } else {
                load();
            }
        });
    }

    /** Whether that state is still the newest. */
    private synchronized boolean finish(String state) {
        stale = !state.equals(wanted);
        loading = stale;
        return !stale;
    }

    /** Fetches only the policies whose revision is new, one at a time. */
    private CompletableFuture<Void> serve(List<PolicyIndex.Entry> entries) {
        Map<String, NamedPolicy> stored = new ConcurrentHashMap<>();
        Map<String, String> refused = new ConcurrentHashMap<>();
        List<Policies.Trip> trips = new ArrayList<>();
        CompletableFuture<Void> fetched = CompletableFuture.completedFuture(null);
        for (PolicyIndex.Entry entry : entries) {
            if (entry.k() != null) {
                trips.add(new Policies.Trip(entry.name(), entry.revision(), entry.k()));
                continue;
            }
            Optional<NamedPolicy> held = policies.find(entry.name()).filter(NamedPolicy::stored);
            held.ifPresent(policy -> stored.put(entry.name(), policy));
            if (held.isEmpty() || !held.get().revision().equals(entry.revision())) {
                fetched = fetched.thenCompose(done -> index.document(entry.name()))
                        .thenAcceptAsync(document -> read(entry.name(), document, stored, refused), threads.generic());
            }
        }
        return fetched.thenRun(() -> policies.replaceStored(List.copyOf(stored.values()), refused, trips));
    }

    /** If it is refused, the revision that this node holds stays. */
    private static void read(
            String name, byte @Nullable [] document, Map<String, NamedPolicy> stored, Map<String, String> refused) {
        try {
            if (document != null) {
                stored.put(name, PolicyIndex.read(document));
            }
        } catch (IllegalArgumentException e) {
            LOGGER.warn("stored policy [{}] is refused: {}", name, e.getMessage());
            refused.put(name, String.valueOf(e.getMessage()));
        }
    }
}
