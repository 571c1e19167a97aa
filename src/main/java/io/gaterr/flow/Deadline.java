// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The moment by which a whole rerank is over. */
final class Deadline {
    private final long endNanos;
    private final ScheduledExecutorService timer;

    Deadline(Duration timeout, ScheduledExecutorService timer) {
        this.endNanos = System.nanoTime() + timeout.toNanos();
        this.timer = timer;
    }

    Duration left() {
        return Duration.ofNanos(Math.max(0, endNanos - System.nanoTime()));
    }

    /** The same result, or a {@link TimeoutException} if the deadline comes first. */
    <T> CompletableFuture<T> bound(CompletableFuture<T> work) {
        if (work.isDone()) {
            return work;
        }
        CompletableFuture<T> bounded = work.copy();
        Future<?> alarm = timer.schedule(
                () -> bounded.completeExceptionally(new TimeoutException("no answer within [timeout]")),
                left().toNanos(),
                TimeUnit.NANOSECONDS);
        return bounded.whenComplete((result, failure) -> alarm.cancel(false));
    }
}
