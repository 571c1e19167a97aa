// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import io.gaterr.policy.Fallback;
import io.gaterr.ranking.Hit;
import io.gaterr.ranking.Order;
import io.gaterr.ranking.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a search is to be served, and why. It holds as much as the flow got to: a window, a verdict, a call. */
public final class Result {
    final Plan plan;
    final @Nullable Window window;
    final @Nullable Verdict verdict;
    final @Nullable Call call;
    final List<String> warnings;
    private final Reason reason;

    Result(
            Plan plan,
            Reason reason,
            @Nullable Window window,
            @Nullable Verdict verdict,
            @Nullable Call call,
            List<String> warnings) {
        this.plan = plan;
        this.reason = reason;
        this.window = window;
        this.verdict = verdict;
        this.call = call;
        this.warnings = warnings;
    }

    /** For a plan that {@linkplain Plan#needsWindow needs no window}. */
    public static Result untouched(Plan plan) {
        return new Result(plan, Reason.NOTHING_TO_RANK, null, null, null, List.of());
    }

    public Reason reason() {
        return reason;
    }

    public Route route() {
        if (llmScores() != null) {
            return Route.LLM;
        }
        return verdict != null && verdict.decision().cell().fallback() == Fallback.DISTILLED
                ? Route.DISTILLED
                : Route.FIRST_STAGE;
    }

    /** The window in its final order. Empty if there is none: then the first stage stands as it is. */
    public List<Hit> ranked() {
        if (window == null) {
            return List.of();
        }
        double[] scores = llmScores();
        if (scores != null) {
            return Order.byScore(scores).arrange(window.candidates());
        }
        return verdict == null
                ? window.candidates()
                : verdict.decision().fallbackOrder().arrange(window.candidates());
    }

    /** Whether the hits keep their scores, because nothing was ranked and nothing merged. */
    public boolean isOrdinary() {
        return window == null
                || (reason == Reason.NOTHING_TO_RANK && window.lists().size() == 1);
    }

    /** The JSON of {@code ext.gaterr}. */
    public String report() {
        return Report.of(this).toString();
    }

    double @Nullable [] llmScores() {
        return call == null ? null : call.scores();
    }
}
