// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import io.gaterr.ranking.Fusion;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of a {@code gaterr} clause. Those that are null take their default from the search or the reranker.
 *
 * @param filter a query in the engine's own language, as JSON
 */
public record Clause(
        @Nullable String queryText,
        String titleField,
        @Nullable List<String> textFields,
        String policy,
        String reranker,
        Mode mode,
        @Nullable Integer k,
        @Nullable Duration timeout,
        @Nullable String vectorField,
        List<Source> sources,
        Fusion fusion,
        @Nullable String filter,
        boolean debug,
        boolean trace) {
    public static final String NAME = "gaterr";

    /** The name of the policy and of the reranker that a clause gets without asking. */
    public static final String DEFAULT = "default";
}
