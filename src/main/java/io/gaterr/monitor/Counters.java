// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

import static java.util.Objects.requireNonNull;

import io.gaterr.flow.Reason;
import io.gaterr.flow.Result;
import io.gaterr.flow.Route;
import io.gaterr.rerank.Spend;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;

/** Counts one node's searches since it started. */
public final class Counters {
    private final Map<Reason, LongAdder> reasons = new EnumMap<>(Reason.class);
    private final Map<Route, Histogram> micros = new EnumMap<>(Route.class);
    private final LongAdder cached = new LongAdder();

    public Counters() {
        EnumSet.allOf(Reason.class).forEach(reason -> reasons.put(reason, new LongAdder()));
        EnumSet.allOf(Route.class)
                .forEach(route -> micros.put(route, new ConcurrentHistogram(Latencies.MAX_MICROS, Latencies.DIGITS)));
    }

    public void count(Result result, Duration took) {
        requireNonNull(reasons.get(result.reason())).increment();
        requireNonNull(micros.get(result.route())).recordValue(Math.min(took.toNanos() / 1000, Latencies.MAX_MICROS));
        if (result.isCached()) {
            cached.increment();
        }
    }

    public Stats stats(Spend spend, Map<AuditedCell, Tally> audits, Stats.Log log) {
        Map<Reason, Long> counted = new EnumMap<>(Reason.class);
        reasons.forEach((reason, count) -> counted.put(reason, count.sum()));
        Map<Route, Latencies> latencies = new EnumMap<>(Route.class);
        micros.forEach((route, histogram) -> latencies.put(route, new Latencies(histogram.copy())));
        return new Stats(counted, latencies, cached.sum(), spend, audits, log);
    }
}
