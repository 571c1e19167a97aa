// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.gaterr.ranking.Passage;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Answers from the cache, else joins an identical call, else starts one if the guards allow. Changed settings make a
 * new instance, so nothing cached or learnt outlives the settings that it came from.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Callbacks: their own futures carry nothing.
public final class GuardedReranker implements Reranker {
    private static final Duration CACHE_LIFE = Duration.ofHours(1);

    private final RerankerConfig config;
    private final Transport transport;
    private final ScheduledExecutorService timer;
    private final Function<Request, Exchange> api;
    private final Guards guards;
    private final Cache<String, double[]> cache;
    private final Map<String, Flight> flights = new HashMap<>();

    public GuardedReranker(
            RerankerConfig config, Transport transport, Account account, ScheduledExecutorService timer) {
        this.config = config;
        this.transport = transport;
        this.timer = timer;
        this.api = switch (config.api()) {
            case CHAT -> new ChatApi(config)::begin;
            case RERANK -> new RerankApi(config)::begin;
        };
        this.guards = new Guards(config, account);
        this.cache = Caffeine.newBuilder()
                .maximumSize(config.cacheSize())
                .expireAfterWrite(CACHE_LIFE)
                .executor(Runnable::run)
                .build();
    }

    @Override
    public Duration timeout() {
        return config.timeout();
    }

    @Override
    public boolean isChat() {
        return config.api() == RerankerConfig.Api.CHAT;
    }

    public Health health() {
        return guards.health();
    }

    @Override
    public CompletableFuture<Outcome> score(String query, List<Passage> passages, Duration deadline) {
        CompletableFuture<Outcome> search = new CompletableFuture<>();
        try {
            answer(Request.of(query, passages, config.maxChars()), deadline, search);
        } catch (RuntimeException e) {
            search.complete(
                    new Outcome.Failed(Failure.ERROR, Fault.unexpected(e).detail(), Usage.NONE));
        }
        return search;
    }

    private void answer(Request request, Duration deadline, CompletableFuture<Outcome> search) {
        Transport asCaller = transport.forCaller();
        String key = request.digest(asCaller.caller());
        Flight flight;
        boolean leads;
        // A flight fills the cache before it is struck off, so under this lock one of the two is always found.
        synchronized (flights) {
            double[] cached = cache.getIfPresent(key);
            if (cached != null || deadline.toMillis() <= 0) {
                search.complete(cached == null ? timedOut() : new Outcome.Scored(cached.clone(), Usage.NONE, true));
                return;
            }
            Flight running = flights.get(key);
            if (running != null && running.join(search, deadline)) {
                flight = running;
                leads = false;
            } else {
                flight = new Flight(config.timeout());
                leads = flight.join(search, deadline);
                flights.put(key, flight);
            }
        }
        search.whenComplete((outcome, cancelled) -> flight.leave(search, false));
        if (leads) {
            launch(flight, key, request, asCaller);
        }
        if (!search.isDone()) {
            Runnable giveUp = () -> {
                flight.leave(search, true);
                search.complete(timedOut());
            };
            Future<?> alarm = timer.schedule(giveUp, deadline.toNanos(), TimeUnit.NANOSECONDS);
            search.whenComplete((outcome, cancelled) -> alarm.cancel(false));
        }
    }

    private void launch(Flight flight, String key, Request request, Transport asCaller) {
        flight.deserted().thenRun(() -> strikeOff(key, flight));
        Exchange exchange = api.apply(request);
        Guards.Admission admission = guards.admit(request);
        if (admission instanceof Guards.Refusal refusal) {
            strikeOff(key, flight);
            flight.land(new Outcome.Failed(refusal.failure(), refusal.detail(), Usage.NONE));
        } else if (admission instanceof Guards.Permit permit) {
            Attempts attempts =
                    new Attempts(exchange, asCaller, config.price(), guards, permit, timer, flight::timeLeft);
            flight.deserted().thenAccept(attempts::abandon);
            attempts.start().thenAccept(outcome -> {
                if (outcome instanceof Outcome.Scored scored && config.cacheSize() > 0) {
                    cache.put(key, scored.scores().clone());
                }
                strikeOff(key, flight);
                flight.land(outcome);
            });
        }
    }

    private void strikeOff(String key, Flight flight) {
        synchronized (flights) {
            flights.remove(key, flight);
        }
    }

    private static Outcome timedOut() {
        return new Outcome.Failed(Failure.TIMEOUT, "no answer within [timeout]", Usage.NONE);
    }
}
