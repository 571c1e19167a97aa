// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Drives one admitted exchange to its end, with at most one retry, and accounts for each request on the way. */
@SuppressWarnings("FutureReturnValueIgnored") // Callbacks: their own futures carry nothing.
final class Attempts {
    /** A call that cannot be cancelled keeps its place in flight until it ends, but no longer than this. */
    private static final Duration MAX_LINGER = Duration.ofMinutes(1);

    private final Exchange exchange;
    private final Transport transport;
    private final Price price;
    private final Guards guards;
    private final Guards.Permit permit;
    private final ScheduledExecutorService timer;
    private final Supplier<Duration> timeLeft;
    private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    private final AtomicBoolean over = new AtomicBoolean();
    private volatile CompletableFuture<?> pending = CompletableFuture.completedFuture(null);
    private volatile Usage usage = Usage.NONE;
    private volatile boolean retried;
    /** The endpoint may charge for a request whose tokens we never learn. */
    private volatile boolean billUnknown;

    Attempts(
            Exchange exchange,
            Transport transport,
            Price price,
            Guards guards,
            Guards.Permit permit,
            ScheduledExecutorService timer,
            Supplier<Duration> timeLeft) {
        this.exchange = exchange;
        this.transport = transport;
        this.price = price;
        this.guards = guards;
        this.permit = permit;
        this.timer = timer;
        this.timeLeft = timeLeft;
    }

    /** The outcome, which never comes if the attempts are abandoned. */
    CompletableFuture<Outcome> start() {
        guarded(this::send);
        return outcome;
    }

    void abandon(Breaker.Sign sign) {
        if (!over.compareAndSet(false, true)) {
            return;
        }
        CompletableFuture<?> call = pending;
        if (call.cancel(true) || call.isDone()) {
            release(sign);
            return;
        }
        CompletableFuture<?> lingering = call.copy();
        Future<?> alarm = timer.schedule(() -> lingering.cancel(false), MAX_LINGER.toNanos(), TimeUnit.NANOSECONDS);
        lingering.whenComplete((reply, cancelled) -> {
            alarm.cancel(false);
            release(sign);
        });
    }

    private void send() {
        billUnknown = false;
        CompletableFuture<Reply> reply = transport.post(exchange.request(), () -> {
            billUnknown = true;
            guards.record(new Spend(1, Usage.NONE));
        });
        await(reply);
        reply.exceptionally(Fault::unexpected).thenAccept(arrived -> guarded(() -> read(arrived)));
    }

    private void read(Reply reply) {
        Exchange.Step step = reply instanceof Reply.Received received ? exchange.read(bill(received)) : (Fault) reply;
        if (over.get()) {
            return;
        }
        if (step instanceof Fault fault) {
            retryOrFail(fault);
        } else if (!(step instanceof Exchange.Done done)) {
            send();
        } else if (end(Breaker.Sign.WELL)) {
            outcome.complete(new Outcome.Scored(done.scores(), usage, false));
        }
    }

    private Reply.Received bill(Reply.Received reply) {
        JsonNode counts = reply.body().path("usage");
        long completion = Math.max(0, counts.path("completion_tokens").asLong());
        long total = counts.path("total_tokens").asLong();
        long prompt = Math.max(0, counts.path("prompt_tokens").asLong(total - completion));
        billUnknown = reply.isSuccess() && prompt == 0;
        if (reply.isSuccess() || prompt > 0) {
            Usage billed = price.of(prompt, completion);
            usage = usage.plus(billed);
            guards.record(new Spend(0, billed));
        }
        return reply;
    }

    private void retryOrFail(Fault fault) {
        if (fault.failure() == Failure.RATE_LIMITED) {
            guards.pause(fault.pause());
        }
        // A retry needs time to be answered as well: failing now beats a timeout later.
        boolean inTime = fault.pause().multipliedBy(2).compareTo(timeLeft.get()) < 0;
        if (fault.kind() == Fault.Kind.PASSING && !retried && inTime) {
            retried = true;
            Runnable retry = () -> guarded(() -> {
                if (!over.get()) {
                    send();
                }
            });
            timer.schedule(retry, fault.pause().toNanos(), TimeUnit.NANOSECONDS);
        } else {
            fail(fault);
        }
    }

    private void fail(Fault fault) {
        boolean unwell = fault.kind() != Fault.Kind.OWN && fault.failure() != Failure.RATE_LIMITED;
        if (end(unwell ? Breaker.Sign.UNWELL : Breaker.Sign.NONE)) {
            outcome.complete(new Outcome.Failed(fault.failure(), fault.detail(), usage));
        }
    }

    private boolean end(Breaker.Sign sign) {
        boolean first = over.compareAndSet(false, true);
        if (first) {
            release(sign);
        }
        return first;
    }

    private void release(Breaker.Sign sign) {
        guards.release(permit, sign, Math.max(usage.costUsd(), billUnknown ? permit.estimateUsd() : 0));
    }

    private void await(CompletableFuture<?> reply) {
        pending = reply;
        if (over.get()) {
            reply.cancel(true);
        }
    }

    private void guarded(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            fail(Fault.unexpected(e));
        }
    }
}
