// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.content;

import io.gaterr.flow.Futures;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.opensearch.OpenSearchException;
import org.opensearch.action.support.ContextPreservingActionListener;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.tasks.TaskCancelledException;

/** Bridges OpenSearch's listeners and the core's futures. */
public final class Listeners {

    private Listeners() {}

    /** Starts an action. If it throws, the future fails. */
    public static <T> CompletableFuture<T> future(Consumer<ActionListener<T>> action) {
        return Futures.attempt(() -> {
            CompletableFuture<T> future = new CompletableFuture<>();
            action.accept(ActionListener.wrap(future::complete, future::completeExceptionally));
            return future;
        });
    }

    /** Tells the listener how the future ends. */
    public static <T> void notify(CompletableFuture<T> future, ActionListener<T> listener) {
        Futures.whenDone(future, (result, failure) -> {
            if (failure == null) {
                ActionListener.completeWith(listener, () -> result);
            } else {
                listener.onFailure(exception(failure));
            }
        });
    }

    /** A listener that is called in this thread's present context, with the response headers gathered so far. */
    public static <T> ActionListener<T> inCurrentContext(ActionListener<T> listener, ThreadContext context) {
        return ContextPreservingActionListener.wrapPreservingContext(listener, context);
    }

    private static Exception exception(Throwable failure) {
        if (failure instanceof CancellationException) {
            return new TaskCancelledException("the search was cancelled during its rerank");
        }
        return failure instanceof Exception exception ? exception : new OpenSearchException(failure);
    }
}
