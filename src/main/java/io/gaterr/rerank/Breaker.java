// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import java.time.Duration;
import java.util.function.LongSupplier;

/** Spares an endpoint that keeps failing, and spares searches the wait for it. */
final class Breaker {
    private final int limit;
    private final long cooldownNanos;
    private final LongSupplier clock;
    private int failures;
    private long openedAt;
    private boolean probing;

    /** What a call showed of the endpoint's health. */
    enum Sign {
        WELL,
        UNWELL,
        NONE
    }

    /** How a call may pass. */
    enum Pass {
        FREE,
        PROBE,
        REFUSED
    }

    Breaker(int limit, Duration cooldown, LongSupplier clock) {
        this.limit = limit;
        this.cooldownNanos = cooldown.toNanos();
        this.clock = clock;
    }

    synchronized Pass enter() {
        if (failures < limit) {
            return Pass.FREE;
        }
        if (probing || clock.getAsLong() - openedAt < cooldownNanos) {
            return Pass.REFUSED;
        }
        probing = true;
        return Pass.PROBE;
    }

    /** While the breaker is open only the probe counts: other calls are from before it opened. */
    synchronized void leave(Pass pass, Sign sign) {
        if (pass == Pass.PROBE) {
            probing = false;
        } else if (failures >= limit) {
            return;
        }
        if (sign == Sign.WELL) {
            failures = 0;
        } else if (sign == Sign.UNWELL) {
            failures = Math.min(limit, failures + 1);
            openedAt = clock.getAsLong();
        }
    }

    synchronized Health.Breaker state() {
        if (failures < limit) {
            return Health.Breaker.CLOSED;
        }
        return probing ? Health.Breaker.PROBING : Health.Breaker.OPEN;
    }
}
