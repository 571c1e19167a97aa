// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** A reranker's calls in flight and last hour's spend. It outlives changes of settings, which thus reset no cap. */
public final class Account {
    private static final int MINUTES = 60;

    private final LongSupplier clock;
    private final Consumer<Spend> total;
    private final TreeMap<Long, Double> usdByMinute = new TreeMap<>();
    private int inFlight;
    private double reservedUsd;

    /**
     * @param clock in nanoseconds
     * @param total is told of each request and each bill
     */
    public Account(LongSupplier clock, Consumer<Spend> total) {
        this.clock = clock;
        this.total = total;
    }

    /** Takes a place, or tells why there is none. Estimates count against the cap, or a burst would overrun it. */
    synchronized Optional<Failure> reserve(RerankerConfig config, double estimateUsd) {
        if (usdLastHour() + reservedUsd >= config.maxUsdPerHour()) {
            return Optional.of(Failure.SPEND_CAP);
        }
        if (inFlight >= config.maxInFlight()) {
            return Optional.of(Failure.OVERLOADED);
        }
        inFlight++;
        reservedUsd += estimateUsd;
        return Optional.empty();
    }

    synchronized void settle(double estimateUsd, double usd) {
        inFlight--;
        reservedUsd = inFlight == 0 ? 0 : reservedUsd - estimateUsd;
        usdByMinute.merge(minute(), usd, Double::sum);
    }

    void record(Spend spend) {
        total.accept(spend);
    }

    long now() {
        return clock.getAsLong();
    }

    synchronized int inFlight() {
        return inFlight;
    }

    synchronized double usdLastHour() {
        usdByMinute.headMap(minute() - MINUTES).clear();
        return usdByMinute.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private long minute() {
        return Math.floorDiv(now(), TimeUnit.MINUTES.toNanos(1));
    }
}
