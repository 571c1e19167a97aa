// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import static java.util.Objects.requireNonNullElseGet;

import io.gaterr.flow.Workers;
import io.gaterr.opensearch.content.Listeners;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.search.SearchResponse;
import org.opensearch.action.search.TransportSearchAction;
import org.opensearch.common.unit.TimeValue;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.tasks.CancellableTask;
import org.opensearch.tasks.Task;

/** Whoever sent a search: its task, and its thread context, in which all work for it is done. */
final class Caller {
    private final Engine engine;
    private final Task task;
    private final Supplier<ThreadContext.StoredContext> context;

    /** Takes the current thread's context. */
    Caller(Engine engine, Task task) {
        this.engine = engine;
        this.task = task;
        this.context = engine.threads().context().newRestorableContext(true);
    }

    Workers workers() {
        return engine.threads().workersIn(context);
    }

    boolean isCancelled() {
        return task instanceof CancellableTask cancellable && (cancellable.isCancelled() || isOverdue(cancellable));
    }

    /** The server's own timer for {@code cancel_after_time_interval} stops when the first stage answers. */
    private boolean isOverdue(CancellableTask search) {
        TimeValue allowed = requireNonNullElseGet(
                search.getCancellationTimeout(),
                () -> engine.cluster()
                        .getClusterSettings()
                        .get(TransportSearchAction.SEARCH_CANCEL_AFTER_TIME_INTERVAL_SETTING));
        return allowed.nanos() >= 0 && System.nanoTime() - search.getStartTimeNanos() > allowed.nanos();
    }

    /** A child search, which is cancelled with its parent. */
    CompletableFuture<SearchResponse> search(SearchRequest request) {
        request.setParentTask(engine.cluster().localNode().getId(), task.getId());
        return Listeners.future(listener -> run(() -> engine.client().search(request, listener)));
    }

    void run(Runnable work) {
        try (ThreadContext.StoredContext restored = context.get()) {
            work.run();
        }
    }
}
