// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.compat;

import org.opensearch.action.ActionRequest;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.action.support.ActionFilterChain;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.action.ActionResponse;
import org.opensearch.tasks.Task;

/** An action filter with the parameters that both lines of OpenSearch give. */
public abstract class PortableActionFilter implements ActionFilter {

    protected abstract <Q extends ActionRequest, R extends ActionResponse> void filter(
            Task task, String action, Q request, ActionListener<R> listener, ActionFilterChain<Q, R> chain);

    @Override
    public final <Q extends ActionRequest, R extends ActionResponse> void apply(
            Task task, String action, Q request, ActionListener<R> listener, ActionFilterChain<Q, R> chain) {
        filter(task, action, request, listener, chain);
    }
}
