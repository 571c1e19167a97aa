// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.flow.Trace;
import io.gaterr.policy.Harm;
import io.gaterr.ranking.Order;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Refuses traces that training could only draw nonsense from. */
final class Requirements {
    /** Leaves something to fit to after the outer folds, a reserved half and the inner folds are taken out. */
    private static final int LEAST_GROUPS = 10;

    private Requirements() {}

    static void checkTraining(List<Trace> traces, TrainingOptions options) {
        long groups = Arrays.stream(Folds.groups(traces)).distinct().count();
        if (groups < LEAST_GROUPS) {
            throw new IllegalArgumentException("training needs at least " + LEAST_GROUPS
                    + " queries that share neither their text nor a target, but there are " + groups
                    + "; this budget needs " + queriesNeeded(traces, options) + " queries");
        }
        checkLabels(traces, options);
    }

    static void checkLabels(List<Trace> traces, TrainingOptions options) {
        if (traces.isEmpty()) {
            throw new IllegalArgumentException("there are no traces");
        }
        if (options.harm() == Harm.TARGET && !traces.stream().allMatch(Trace::isJudged)) {
            throw new IllegalArgumentException("target harm needs [targets] in every trace");
        }
        if (traces.stream().allMatch(Trace::isJudged)
                && traces.stream()
                        .noneMatch(trace -> trace.findsTarget(
                                Order.merged(trace.window().size()),
                                trace.window().size()))) {
            throw new IllegalArgumentException(
                    "no window holds any of its [targets]; check that the judgements use the documents' ids");
        }
        DoubleSummaryStatistics scores = traces.stream()
                .flatMapToDouble(trace -> Arrays.stream(trace.llmScores()))
                .filter(score -> !Double.isNaN(score))
                .summaryStatistics();
        double bar = options.teacher().bar();
        if (scores.getMax() < bar || scores.getMin() >= bar) {
            throw new IllegalArgumentException(
                    "the scores run from " + scores.getMin() + " to " + scores.getMax() + ", so a [bar] of " + bar
                            + " tells no passage from another; set it to the least score of a passage that matters");
        }
    }

    /** The fewest traces, weighted as these are, with which every outer fold can show that the budget holds. */
    static int queriesNeeded(List<Trace> traces, TrainingOptions options) {
        long inFold = Thresholds.queriesNeeded(options.budget(), options.confidence())
                * (options.confidence() == null ? 1L : Fit.RESERVE_PARTS);
        double tracesPerQuery = traces.isEmpty() ? 1 : traces.size() / Means.effectiveCount(traces, Trace::weight);
        return (int) Math.ceil(inFold * tracesPerQuery * Folds.COUNT / (Folds.COUNT - 1));
    }
}
