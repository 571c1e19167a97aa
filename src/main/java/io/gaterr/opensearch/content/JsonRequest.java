// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.content;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.ActionRequestValidationException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;

/** The request of any of the plugin's own actions. */
public final class JsonRequest extends ActionRequest {
    private final String name;
    private final byte[] body;

    public JsonRequest() {
        this("", new byte[0]);
    }

    /** @param name of the policy, if the action takes one */
    public JsonRequest(String name, byte[] body) {
        this.name = name;
        this.body = body;
    }

    public JsonRequest(StreamInput in) throws IOException {
        super(in);
        this.name = in.readString();
        this.body = in.readByteArray();
    }

    public String name() {
        return name;
    }

    public byte[] body() {
        return body;
    }

    @Override
    public void writeTo(StreamOutput out) throws IOException {
        super.writeTo(out);
        out.writeString(name);
        out.writeByteArray(body);
    }

    @Override
    public @Nullable ActionRequestValidationException validate() {
        return null;
    }
}
