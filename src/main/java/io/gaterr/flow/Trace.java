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
 * @param llmScores in merged order, NaN for a candidate that the LLM did not see
 * @param targets the ids of the passages judged to answer the query, in the window or not; empty if unjudged
 */
public record Trace(String id, String query, Window window, double[] llmScores, Usage usage, Set<String> targets) {
    public Trace labelled(String newId, Set<String> newTargets) {
        return new Trace(newId, query, window, llmScores, usage, newTargets);
    }

    /** Whether the order's first {@code k} hold a target. */
    public boolean findsTarget(Order order, int k) {
        return order.top(k).stream()
                .anyMatch(position -> targets.contains(window.passage(position).id()));
    }
}
