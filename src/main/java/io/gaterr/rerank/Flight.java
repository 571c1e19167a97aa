// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** One call and the searches that wait for it. Each keeps its own deadline, and the call ends when the last leaves. */
final class Flight {
    private final long startNanos = System.nanoTime();
    private final Duration timeout;
    private final List<Waiter> waiters = new ArrayList<>();
    private final CompletableFuture<Breaker.Sign> deserted = new CompletableFuture<>();
    private boolean closed;

    private record Waiter(CompletableFuture<Outcome> search, long endNanos) {}

    /** @param timeout the reranker's own, against which the call counts as slow */
    Flight(Duration timeout) {
        this.timeout = timeout;
    }

    /** False if it is too late. An overdue call takes no one on, or a popular query would keep a hung one alive. */
    synchronized boolean join(CompletableFuture<Outcome> search, Duration deadline) {
        if (closed || (!waiters.isEmpty() && age().compareTo(timeout) > 0)) {
            return false;
        }
        waiters.add(new Waiter(search, System.nanoTime() + deadline.toNanos()));
        return true;
    }

    @SuppressWarnings("UndefinedEquals") // A future equals only itself.
    void leave(CompletableFuture<Outcome> search, boolean timedOut) {
        synchronized (this) {
            if (!waiters.removeIf(waiter -> waiter.search().equals(search)) || !waiters.isEmpty()) {
                return;
            }
            closed = true;
        }
        // A search that allows next to no time says nothing of the endpoint, and must not open the breaker for all.
        boolean slow = timedOut && age().compareTo(timeout.dividedBy(2)) >= 0;
        deserted.complete(slow ? Breaker.Sign.UNWELL : Breaker.Sign.NONE);
    }

    /** Completes if every search leaves before the outcome is in. */
    CompletableFuture<Breaker.Sign> deserted() {
        return deserted;
    }

    /** Until the last search gives up. */
    synchronized Duration timeLeft() {
        long now = System.nanoTime();
        return Duration.ofNanos(waiters.stream()
                .mapToLong(waiter -> waiter.endNanos() - now)
                .max()
                .orElse(0));
    }

    /** The first search that still waits pays. */
    void land(Outcome outcome) {
        List<CompletableFuture<Outcome>> searches;
        synchronized (this) {
            closed = true;
            searches = waiters.stream().map(Waiter::search).toList();
            waiters.clear();
        }
        boolean paid = false;
        for (CompletableFuture<Outcome> search : searches) {
            paid |= search.complete(paid ? free(outcome) : outcome);
        }
    }

    private static Outcome free(Outcome outcome) {
        return outcome instanceof Outcome.Failed failed
                ? new Outcome.Failed(failed.failure(), failed.detail(), Usage.NONE)
                : new Outcome.Scored(((Outcome.Scored) outcome).scores().clone(), Usage.NONE, true);
    }

    private Duration age() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }
}
