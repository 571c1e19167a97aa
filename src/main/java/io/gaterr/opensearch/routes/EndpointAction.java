// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.routes;

import io.gaterr.opensearch.content.JsonRequest;
import io.gaterr.opensearch.content.JsonResponse;
import org.opensearch.action.support.ActionFilters;
import org.opensearch.action.support.HandledTransportAction;
import org.opensearch.common.inject.Inject;
import org.opensearch.core.action.ActionListener;
import org.opensearch.tasks.Task;
import org.opensearch.transport.TransportService;

/** An endpoint's action. The server wants a class for each. */
public abstract sealed class EndpointAction extends HandledTransportAction<JsonRequest, JsonResponse> {
    private final Endpoint endpoint;
    private final Answers answers;

    private EndpointAction(Endpoint endpoint, TransportService transport, ActionFilters filters, Answers answers) {
        super(endpoint.permission, transport, filters, JsonRequest::new);
        this.endpoint = endpoint;
        this.answers = answers;
    }

    @Override
    protected void doExecute(Task task, JsonRequest request, ActionListener<JsonResponse> listener) {
        answers.answer(endpoint, request, listener);
    }

    public static final class Status extends EndpointAction {
        @Inject
        public Status(TransportService transport, ActionFilters filters, Answers answers) {
            super(Endpoint.STATUS, transport, filters, answers);
        }
    }

    public static final class Stats extends EndpointAction {
        @Inject
        public Stats(TransportService transport, ActionFilters filters, Answers answers) {
            super(Endpoint.STATS, transport, filters, answers);
        }
    }

    public static final class Decide extends EndpointAction {
        @Inject
        public Decide(TransportService transport, ActionFilters filters, Answers answers) {
            super(Endpoint.DECIDE, transport, filters, answers);
        }
    }

    public static final class ListPolicies extends EndpointAction {
        @Inject
        public ListPolicies(TransportService transport, ActionFilters filters, Answers answers) {
            super(Endpoint.LIST_POLICIES, transport, filters, answers);
        }
    }

    public static final class GetPolicy extends EndpointAction {
        @Inject
        public GetPolicy(TransportService transport, ActionFilters filters, Answers answers) {
            super(Endpoint.GET_POLICY, transport, filters, answers);
        }
    }

    public static final class PutPolicy extends EndpointAction {
        @Inject
        public PutPolicy(TransportService transport, ActionFilters filters, Answers answers) {
            super(Endpoint.PUT_POLICY, transport, filters, answers);
        }
    }

    public static final class DeletePolicy extends EndpointAction {
        @Inject
        public DeletePolicy(TransportService transport, ActionFilters filters, Answers answers) {
            super(Endpoint.DELETE_POLICY, transport, filters, answers);
        }
    }
}
