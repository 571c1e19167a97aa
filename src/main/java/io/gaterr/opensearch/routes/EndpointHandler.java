// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.routes;

import io.gaterr.json.Json;
import io.gaterr.opensearch.content.JsonRequest;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.opensearch.rest.BaseRestHandler;
import org.opensearch.rest.RestHandler;
import org.opensearch.rest.RestRequest;
import org.opensearch.rest.action.RestStatusToXContentListener;
import org.opensearch.transport.client.node.NodeClient;

/** Passes a REST request to its endpoint's action, which is where permissions are checked and the body is parsed. */
final class EndpointHandler extends BaseRestHandler {
    private final Endpoint endpoint;

    EndpointHandler(Endpoint endpoint) {
        this.endpoint = endpoint;
    }

    @Override
    public String getName() {
        return "gaterr_" + Json.nameOf(endpoint);
    }

    @Override
    public List<RestHandler.Route> routes() {
        return List.of(new RestHandler.Route(endpoint.method, endpoint.path));
    }

    @Override
    protected BaseRestHandler.RestChannelConsumer prepareRequest(RestRequest rest, NodeClient client) {
        boolean takesBody = endpoint.method == RestRequest.Method.PUT || endpoint.method == RestRequest.Method.POST;
        JsonRequest request = new JsonRequest(
                endpoint.path.endsWith("{name}") ? rest.param("name", "") : "",
                takesBody ? BytesRef.deepCopyOf(rest.requiredContent().toBytesRef()).bytes : new byte[0]);
        return channel -> client.execute(endpoint.action(), request, new RestStatusToXContentListener<>(channel));
    }
}
