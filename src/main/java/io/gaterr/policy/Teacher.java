// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import io.gaterr.ranking.Order;
import java.util.Arrays;

/**
 * The LLM as the judge of an order.
 *
 * @param bar the least score of a passage that matters, on the reranker's own scale
 */
public record Teacher(double bar) {
    /** For the chat prompts, which ask for 0 to 10. */
    public static final Teacher DEFAULT = new Teacher(8);

    /** Whether the order's first {@code k} hold fewer passages that matter than the LLM's own. */
    public boolean isHarmed(double[] llmScores, Order order, int k) {
        return recall(llmScores, order, k) < 1;
    }

    /** The passages that matter in the order's first {@code k}, over those in the LLM's; 1 if there are none. */
    public double recall(double[] llmScores, Order order, int k) {
        long best = Math.min(
                k, Arrays.stream(llmScores).filter(score -> score >= bar).count());
        long held = order.top(k).stream()
                .filter(position -> llmScores[position] >= bar)
                .count();
        return best == 0 ? 1 : (double) held / best;
    }
}
