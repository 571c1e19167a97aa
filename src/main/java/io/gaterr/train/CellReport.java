// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.flow.Trace;
import io.gaterr.policy.Cell;
import io.gaterr.policy.Fallback;
import io.gaterr.policy.Label;
import io.gaterr.ranking.Order;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one cell did on held-out queries.
 *
 * @param expectedHarm the predicted harm of the skipped queries, as a share of all
 * @param answers null unless answers were given for its cutoff
 * @param sensitivity at half the budget, the budget and twice the budget
 */
public record CellReport(
        Cell.Promise promise,
        Status status,
        Tally gate,
        double expectedHarm,
        Lift lift,
        Calibration calibration,
        Cost cost,
        Answers.@Nullable Replay answers,
        Map<Baseline, Tally> baselines,
        List<AtBudget> sensitivity,
        List<CoverageAtK> coverage,
        List<FoldChoice> folds,
        List<Query> queries) {

    /** Whether the cell ships with its gate, and if not, why. */
    public enum Status {
        ACTIVE,
        TOO_FEW_QUERIES,
        LOSES_COVERAGE;

        static Status of(boolean enoughQueries, Tally heldOut, double tolerance) {
            if (!enoughQueries) {
                return TOO_FEW_QUERIES;
            }
            // The allowance is for rounding: to lose exactly the tolerance is within it.
            return heldOut.coverageChange() >= -tolerance - 1e-9 ? ACTIVE : LOSES_COVERAGE;
        }
    }

    /**
     * What the rule chose in one fold, and the skip rate and coverage change that its training queries led it to
     * expect.
     */
    public record FoldChoice(
            Fallback fallback,
            Label label,
            Learner model,
            int pcaWidth,
            double threshold,
            double skipped,
            double coverageChange) {}

    public record AtBudget(double budget, Tally gate) {}

    /** The reranker's cost for 1,000 queries, by what the traces recorded. */
    public record Cost(double alwaysUsd, double gatedUsd) {
        static Cost of(List<Ruling> rulings) {
            ToDoubleFunction<Ruling> usd =
                    ruling -> 1000 * ruling.sample().trace().usage().costUsd();
            return new Cost(
                    Ruling.mean(rulings, usd),
                    Ruling.mean(rulings, ruling -> ruling.skipped() ? 0 : usd.applyAsDouble(ruling)));
        }
    }

    /** Coverage at any cutoff, defended or not, under this cell's decisions. */
    public record CoverageAtK(int k, double firstStage, double reranked, double gated) {
        private static final int DEPTH = 10;

        static List<CoverageAtK> of(List<Ruling> rulings, Judge judge) {
            int window = rulings.stream()
                    .mapToInt(each -> each.order().positions().size())
                    .max()
                    .orElse(1);
            return IntStream.rangeClosed(1, Math.min(window, Math.max(DEPTH, Collections.max(judge.cutoffs()))))
                    .mapToObj(k -> new CoverageAtK(
                            k,
                            Ruling.mean(
                                    rulings,
                                    each -> judge.coverage(
                                            each.sample(),
                                            Order.merged(
                                                    each.order().positions().size()),
                                            k)),
                            Ruling.mean(
                                    rulings,
                                    each -> judge.coverage(
                                            each.sample(), each.sample().llmOrder(), k)),
                            Ruling.mean(rulings, each -> judge.coverage(each.sample(), each.served(), k))))
                    .toList();
        }
    }

    /**
     * The decision on one query.
     *
     * @param harmfulToSkip whether or not it was skipped
     */
    public record Query(
            String id, String text, double weight, int fold, double pHarm, boolean skipped, boolean harmfulToSkip) {
        static Query of(Ruling ruling) {
            Trace trace = ruling.sample().trace();
            return new Query(
                    trace.id(),
                    trace.query(),
                    trace.weight(),
                    ruling.fold(),
                    ruling.pHarm(),
                    ruling.skipped(),
                    ruling.effect().harmed());
        }
    }

    /** Such as "5", or "1+5" for a cell that defends both. */
    public String name() {
        return promise.cutoffs().stream().map(String::valueOf).collect(Collectors.joining("+"));
    }

    /** The mean over the folds of what the rule expected, which held-out figures show the optimism of. */
    public double inFold(ToDoubleFunction<FoldChoice> figure) {
        return folds.stream().mapToDouble(figure).average().orElse(0);
    }
}
