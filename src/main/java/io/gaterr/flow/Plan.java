// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import static java.util.Objects.requireNonNullElse;

import io.gaterr.policy.Policies;
import io.gaterr.policy.Policy;
import io.gaterr.rerank.Reranker;
import io.gaterr.rerank.Rerankers;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A clause with all its defaults and names resolved. Whatever can be refused has been by the time that one exists.
 *
 * @param reranker null if no default one is configured
 */
public record Plan(
        Clause clause,
        String query,
        Page page,
        Policy policy,
        @Nullable Reranker reranker) {
    private static final Duration TIMEOUT_WITHOUT_RERANKER = Duration.ofSeconds(5);

    /** @throws IllegalArgumentException if a name is unknown or a limit is broken */
    public static Plan of(Clause clause, String query, Page page, Policies policies, Rerankers rerankers) {
        Limits.check("the length of [query_text]", query.codePointCount(0, query.length()), Limits.QUERY_CHARS);
        Reranker reranker = rerankers.find(clause.reranker()).orElse(null);
        if (reranker == null && !clause.reranker().equals(Clause.DEFAULT)) {
            throw new IllegalArgumentException(
                    "unknown [reranker] [" + clause.reranker() + "]; this cluster has " + rerankers.names());
        }
        return new Plan(clause, query, page, policies.get(clause.policy()), reranker);
    }

    /** False if the page is the same without the clause, whatever the window holds. */
    public boolean needsWindow() {
        return page.showsAnyOf(clause.sources().isEmpty() ? page.window() : Integer.MAX_VALUE);
    }

    /** The cutoff that is defended: that of the policy's cell for the one asked for. */
    int k() {
        return policy.cellFor(requireNonNullElse(clause.k(), page.size())).k();
    }

    Duration timeout() {
        return requireNonNullElse(clause.timeout(), reranker == null ? TIMEOUT_WITHOUT_RERANKER : reranker.timeout());
    }
}
