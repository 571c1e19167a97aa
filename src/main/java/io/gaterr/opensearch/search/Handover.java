// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.util.concurrent.ThreadContext;

/**
 * What the filter leaves in the thread context for a pipeline's processor. Its presence also marks the searches that
 * are run on behalf of another, such as extra sources and the inner hits of a collapse, which no pipeline reranks.
 *
 * @param search the one that the processor is to rerank, or null if it is to pass the response on
 */
record Handover(@Nullable GatedSearch search) {
    static final Handover NONE = new Handover(null);
    private static final String KEY = "gaterr.handover";

    static @Nullable Handover in(ThreadContext context) {
        return context.getTransient(KEY);
    }

    /** Holds until the result is closed. */
    ThreadContext.StoredContext leaveIn(ThreadContext context) {
        ThreadContext.StoredContext stored = context.newStoredContext(true, List.of(KEY));
        context.putTransient(KEY, this);
        return stored;
    }
}
