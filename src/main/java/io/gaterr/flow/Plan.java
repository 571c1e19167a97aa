// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import static java.util.Objects.requireNonNullElse;

import io.gaterr.policy.Cell;
import io.gaterr.policy.NamedPolicy;
import io.gaterr.policy.Policies;
import io.gaterr.policy.Policy;
import io.gaterr.policy.Teacher;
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
        NamedPolicy named,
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

    public Policy policy() {
        return named.policy();
    }

    /** False if the page is the same without the clause, whatever the window holds. */
    public boolean needsWindow() {
        return page.showsAnyOf(clause.sources().isEmpty() ? page.window() : Integer.MAX_VALUE);
    }

    /** The policy's cell for the cutoff asked for. */
    public Cell cell() {
        return policy().cellFor(requireNonNullElse(clause.k(), page.size()));
    }

    /** Whether the cell may skip: training showed that it keeps its budget, and no audit has shown otherwise. */
    public boolean isCellActive() {
        return cell().active() && !isCellTripped();
    }

    /** Whether the policy's bar is that for a chat model's scores, while the reranker has a scale of its own. */
    public boolean isOffScale() {
        return reranker != null
                && !reranker.isChat()
                && policy().trainedOn().teacher().equals(Teacher.DEFAULT);
    }

    boolean isCellTripped() {
        return named.tripped().contains(cell().k());
    }

    Duration timeout() {
        return requireNonNullElse(clause.timeout(), reranker == null ? TIMEOUT_WITHOUT_RERANKER : reranker.timeout());
    }
}
