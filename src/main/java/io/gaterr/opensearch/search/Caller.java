// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import io.gaterr.flow.Workers;
import io.gaterr.opensearch.content.Listeners;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.search.SearchResponse;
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
        return task instanceof CancellableTask cancellable && cancellable.isCancelled();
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
