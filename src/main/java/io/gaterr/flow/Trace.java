// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import io.gaterr.ranking.Order;
import io.gaterr.ranking.Window;
import io.gaterr.rerank.Usage;
import java.util.Set;

/**
 * One query's window and what the LLM made of it: all that training needs.
 *
 * @param id the query's id, or empty
 * @param llmScores in merged order and on the reranker's own scale, NaN for a candidate that the LLM did not see
 * @param targets the ids of the passages judged to answer the query, in the window or not; empty if unjudged
 * @param weight how many searches it stands for: the inverse of the chance that it was sampled
 */
public record Trace(
        String id, String query, Window window, double[] llmScores, Usage usage, Set<String> targets, double weight) {
    public Trace {
        if (!(weight > 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException("[weight] must be above 0, but is " + weight);
        }
    }

    /** A trace that stands for one search. */
    public Trace(String id, String query, Window window, double[] llmScores, Usage usage, Set<String> targets) {
        this(id, query, window, llmScores, usage, targets, 1);
    }

    public Trace labelled(String newId, Set<String> newTargets) {
        return new Trace(newId, query, window, llmScores, usage, newTargets, weight);
    }

    public Trace weighted(double newWeight) {
        return new Trace(id, query, window, llmScores, usage, targets, newWeight);
    }

    public boolean isJudged() {
        return !targets.isEmpty();
    }

    /** Whether the order's first {@code k} hold a target. */
    public boolean findsTarget(Order order, int k) {
        return order.top(k).stream()
                .anyMatch(position -> targets.contains(window.passage(position).id()));
    }
}
