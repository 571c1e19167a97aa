// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.content;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import java.io.IOException;
import org.opensearch.common.xcontent.StatusToXContentObject;
import org.opensearch.core.action.ActionResponse;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.rest.RestStatus;
import org.opensearch.core.xcontent.XContentBuilder;

/** The response of any of the plugin's own actions. */
public final class JsonResponse extends ActionResponse implements StatusToXContentObject {
    private final RestStatus status;
    private final String json;

    public JsonResponse(RestStatus status, String json) {
        this.status = status;
        this.json = json;
    }

    public JsonResponse(JsonNode json) {
        this(RestStatus.OK, json.toString());
    }

    public JsonResponse(StreamInput in) throws IOException {
        this(RestStatus.readFrom(in), in.readString());
    }

    public JsonValue json() {
        return Json.parse(json);
    }

    @Override
    public RestStatus status() {
        return status;
    }

    @Override
    public void writeTo(StreamOutput out) throws IOException {
        RestStatus.writeTo(out, status);
        out.writeString(json);
    }

    @Override
    public XContentBuilder toXContent(XContentBuilder builder, Params params) throws IOException {
        return JsonContent.write(builder, json);
    }
}
