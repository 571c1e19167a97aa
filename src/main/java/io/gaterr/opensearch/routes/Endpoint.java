// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.routes;

import io.gaterr.opensearch.content.JsonRequest;
import io.gaterr.opensearch.content.JsonResponse;
import org.opensearch.action.ActionType;
import org.opensearch.plugins.ActionPlugin;
import org.opensearch.rest.RestHandler;
import org.opensearch.rest.RestRequest;

/** The routes. */
public enum Endpoint {
    STATUS(RestRequest.Method.GET, "status", "cluster:monitor/gaterr/status", EndpointAction.Status.class),
    STATS(RestRequest.Method.GET, "stats", "cluster:monitor/gaterr/stats", EndpointAction.Stats.class),
    DECIDE(RestRequest.Method.POST, "_decide", "cluster:admin/gaterr/decide", EndpointAction.Decide.class),
    LIST_POLICIES(
            RestRequest.Method.GET, "policies", "cluster:admin/gaterr/policy/list", EndpointAction.ListPolicies.class),
    GET_POLICY(
            RestRequest.Method.GET,
            "policies/{name}",
            "cluster:admin/gaterr/policy/get",
            EndpointAction.GetPolicy.class),
    PUT_POLICY(
            RestRequest.Method.PUT,
            "policies/{name}",
            "cluster:admin/gaterr/policy/put",
            EndpointAction.PutPolicy.class),
    DELETE_POLICY(
            RestRequest.Method.DELETE,
            "policies/{name}",
            "cluster:admin/gaterr/policy/delete",
            EndpointAction.DeletePolicy.class);

    final RestRequest.Method method;
    final String path;
    final String permission;
    private final Class<? extends EndpointAction> implementation;

    Endpoint(
            RestRequest.Method method, String path, String permission, Class<? extends EndpointAction> implementation) {
        this.method = method;
        this.path = "/_plugins/_gaterr/" + path;
        this.permission = permission;
        this.implementation = implementation;
    }

    public ActionPlugin.ActionHandler<JsonRequest, JsonResponse> actionHandler() {
        return new ActionPlugin.ActionHandler<>(action(), implementation);
    }

    public RestHandler restHandler() {
        return new EndpointHandler(this);
    }

    ActionType<JsonResponse> action() {
        return new ActionType<>(permission, JsonResponse::new);
    }
}
