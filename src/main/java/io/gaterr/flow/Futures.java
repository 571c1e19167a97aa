// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plumbing for {@link CompletableFuture}. */
public final class Futures {
    private Futures() {}

    /** Starts the work. If it throws at once, as a full executor does, the future fails instead. */
    public static <T> CompletableFuture<T> attempt(Supplier<CompletableFuture<T>> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    /**
     * For a caller on one of the executor's threads: the same result, with what depends on it running there too. A
     * future that is done costs no hop. If the executor is full, the thread that completes the future does the work.
     */
    static <T> CompletableFuture<T> resume(CompletableFuture<T> work, Executor executor) {
        if (work.isDone()) {
            return work;
        }
        return work.whenCompleteAsync((result, failure) -> {}, task -> {
            try {
                executor.execute(task);
            } catch (RejectedExecutionException e) {
                task.run();
            }
        });
    }

    /** Ends a chain. The action is given the result, or else the failure as it was thrown. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public static <T> void whenDone(CompletableFuture<T> work, BiConsumer<T, @Nullable Throwable> action) {
        work.whenComplete((result, failure) -> action.accept(result, failure == null ? null : cause(failure)));
    }

    /** The failure as it was thrown, without the wrapper that dependent stages add. */
    public static Throwable cause(Throwable failure) {
        return failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
    }

    static <T> CompletableFuture<List<T>> all(List<CompletableFuture<T>> futures) {
        return CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> futures.stream().map(CompletableFuture::join).toList());
    }
}
