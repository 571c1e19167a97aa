// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.policy.Harm;
import io.gaterr.policy.Rule;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a way of training does on queries that it has not seen.
 *
 * @param transfer whether those were other traffic, and not folds of the training queries
 * @param judged whether coverage is of judged targets; if not, it is the recall of what the LLM scored at the bar
 * @param queriesNeeded to show that the budget holds
 */
public record Evaluation(
        Rule rule,
        Harm harm,
        double bar,
        double budget,
        @Nullable Double confidence,
        double tolerance,
        Recipe features,
        boolean encoder,
        long seed,
        int trainingQueries,
        int heldOutQueries,
        boolean transfer,
        boolean judged,
        int queriesNeeded,
        List<CellReport> cells) {

    /** The mean over the cells. */
    public double mean(ToDoubleFunction<CellReport> figure) {
        return cells.stream().mapToDouble(figure).average().orElse(0);
    }
}
