// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import io.gaterr.features.Embeddings;
import io.gaterr.features.Evidence;
import io.gaterr.policy.Decision;
import io.gaterr.ranking.Window;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The gate's decision, and the time that the features, the scorer and the gate took. */
record Verdict(Decision decision, Duration took) {
    /** What the gate alone makes of it, whatever the mode. */
    Reason reason(Plan plan) {
        if (!plan.isCellActive()) {
            return Reason.CELL_INACTIVE;
        }
        return decision.skips() ? Reason.GATE_SKIPPED : Reason.GATE_INVOKED;
    }

    static Verdict of(Plan plan, Window window, @Nullable Embeddings embeddings) {
        long start = System.nanoTime();
        Decision decision = plan.policy()
                .decide(
                        new Evidence(plan.query(), window, embeddings),
                        plan.cell().k());
        return new Verdict(decision, Duration.ofNanos(System.nanoTime() - start));
    }
}
