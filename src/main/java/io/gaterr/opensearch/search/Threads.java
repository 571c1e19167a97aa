// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import io.gaterr.flow.Workers;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Supplier;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.util.concurrent.OpenSearchExecutors;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.threadpool.ExecutorBuilder;
import org.opensearch.threadpool.FixedExecutorBuilder;
import org.opensearch.threadpool.ThreadPool;

/** The plugin's two bounded pools. */
public final class Threads {
    private static final String GENERAL = "gaterr";
    private static final String ENCODER = "gaterr_encoder";
    private static final int QUEUE_SIZE = 1000;

    private final ThreadPool pool;

    public Threads(ThreadPool pool) {
        this.pool = pool;
    }

    public static List<ExecutorBuilder<?>> builders(Settings settings) {
        int processors = OpenSearchExecutors.allocatedProcessors(settings);
        return List.of(fixed(settings, GENERAL, processors), fixed(settings, ENCODER, Math.max(1, processors / 2)));
    }

    public ThreadContext context() {
        return pool.getThreadContext();
    }

    public Executor general() {
        return pool.executor(GENERAL);
    }

    public ScheduledExecutorService timer() {
        return pool.scheduler();
    }

    /** Workers that run each task in the given context, whichever thread hands it over. */
    public Workers workersIn(Supplier<ThreadContext.StoredContext> context) {
        return new Workers(restoring(GENERAL, context), restoring(ENCODER, context), timer());
    }

    private Executor restoring(String name, Supplier<ThreadContext.StoredContext> context) {
        return task -> {
            try (ThreadContext.StoredContext restored = context.get()) {
                pool.executor(name).execute(task);
            }
        };
    }

    private static ExecutorBuilder<?> fixed(Settings settings, String name, int size) {
        return new FixedExecutorBuilder(settings, name, size, QUEUE_SIZE, "thread_pool." + name);
    }
}
