// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** Decides whether a call may start: the pause after a 429, the breaker, the spend cap and the calls in flight. */
final class Guards {
    private final RerankerConfig config;
    private final Account account;
    private final Breaker breaker;
    private final AtomicLong pausedUntil;

    sealed interface Admission {}

    record Refusal(Failure failure, String detail) implements Admission {}

    /** To be given back once. */
    record Permit(Breaker.Pass pass, double estimateUsd) implements Admission {}

    Guards(RerankerConfig config, Account account) {
        this.config = config;
        this.account = account;
        this.breaker = new Breaker(config.breakerFailures(), config.breakerCooldown(), account::now);
        this.pausedUntil = new AtomicLong(account.now());
    }

    Admission admit(Request request) {
        if (account.now() < pausedUntil.get()) {
            return new Refusal(Failure.RATE_LIMITED, "calls are paused after an HTTP 429");
        }
        Breaker.Pass pass = breaker.enter();
        if (pass == Breaker.Pass.REFUSED) {
            return new Refusal(Failure.CIRCUIT_OPEN, "the last " + config.breakerFailures() + " calls failed");
        }
        double estimateUsd = request.estimateUsd(config.price());
        Failure full = account.reserve(config, estimateUsd).orElse(null);
        if (full == null) {
            return new Permit(pass, estimateUsd);
        }
        breaker.leave(pass, Breaker.Sign.NONE);
        return new Refusal(
                full, (full == Failure.SPEND_CAP ? "[max_usd_per_hour]" : "[max_in_flight]") + " is reached");
    }

    void release(Permit permit, Breaker.Sign sign, double usd) {
        account.settle(permit.estimateUsd(), usd);
        breaker.leave(permit.pass(), sign);
    }

    void pause(Duration pause) {
        pausedUntil.accumulateAndGet(account.now() + pause.toNanos(), Math::max);
    }

    void record(Spend spend) {
        account.record(spend);
    }

    Health health() {
        return new Health(config.type(), breaker.state(), account.inFlight(), account.usdLastHour());
    }
}
