// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import static java.util.Objects.requireNonNull;

import io.gaterr.policy.Decision;
import io.gaterr.policy.Fallback;
import io.gaterr.ranking.Hit;
import io.gaterr.ranking.Order;
import io.gaterr.ranking.Window;
import io.gaterr.rerank.Outcome;
import io.gaterr.rerank.Reranker;
import io.gaterr.rerank.Usage;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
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

    public Plan plan() {
        return plan;
    }

    /** Empty if the gate never spoke. */
    public Optional<Decision> decision() {
        return Optional.ofNullable(verdict).map(Verdict::decision);
    }

    /** Also in the modes that do not ask it. */
    public boolean gateWouldSkip() {
        return verdict != null && verdict.reason(plan) == Reason.GATE_SKIPPED;
    }

    public Usage usage() {
        return call == null ? Usage.NONE : call.outcome().usage();
    }

    public boolean isCached() {
        return call != null && call.outcome() instanceof Outcome.Scored scored && scored.cached();
    }

    public Duration gateTook() {
        return verdict == null ? Duration.ZERO : verdict.took();
    }

    public Duration llmTook() {
        return call == null ? Duration.ZERO : call.took();
    }

    /** Empty unless the LLM scored the window. */
    public Optional<Trace> trace() {
        double[] scores = llmScores();
        return window == null || scores == null
                ? Optional.empty()
                : Optional.of(new Trace("", plan.query(), window, scores, usage(), Set.of()));
    }

    /** For a search that the gate skipped: asks the LLM after all, and gives the result that it would have had. */
    public CompletableFuture<Result> secondOpinion() {
        Reranker reranker = requireNonNull(plan.reranker());
        return Call.make(reranker, plan.query(), requireNonNull(window), reranker.timeout(), call -> {})
                .thenApply(answer ->
                        new Result(plan, answer.reasonOr(Reason.GATE_INVOKED), window, verdict, answer, warnings));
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
