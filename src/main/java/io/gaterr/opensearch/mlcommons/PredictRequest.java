// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.mlcommons;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opensearch.Version;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.ActionRequestValidationException;
import org.opensearch.core.common.io.stream.StreamOutput;

/**
 * The bytes of ML Commons' {@code MLPredictionTaskRequest}. Its action reads any foreign request from its bytes, which
 * spares this plugin a dependency on that one.
 */
final class PredictRequest extends ActionRequest {
    private static final int REMOTE_FUNCTION = 12;
    private static final int SIMILARITY_FUNCTION = 15;
    private static final int REMOTE_DATA = 3;
    private static final int SIMILARITY_DATA = 4;
    private static final Version OPTIONAL_VALUES = Version.fromString("3.3.0");

    private final String id;
    private final String model;
    private final Input input;

    sealed interface Input {}

    /** Values for the placeholders of a connector's template. */
    record Remote(Map<String, String> parameters) implements Input {}

    record Similarity(String query, List<String> documents) implements Input {}

    PredictRequest(String id, String model, Input input) {
        this.id = id;
        this.model = model;
        this.input = input;
    }

    @Override
    public @Nullable ActionRequestValidationException validate() {
        return null;
    }

    @Override
    public void writeTo(StreamOutput out) throws IOException {
        super.writeTo(out);
        out.writeString(id);
        out.writeBoolean(true); // dispatch to a node that has the model
        out.writeOptionalString(model);
        out.writeVInt(input instanceof Remote ? REMOTE_FUNCTION : SIMILARITY_FUNCTION);
        out.writeBoolean(false); // no algorithm parameters
        out.writeBoolean(true); // a data set follows
        if (input instanceof Remote remote) {
            write(remote, out);
        } else if (input instanceof Similarity similarity) {
            write(similarity, out);
        }
        out.writeInt(1); // the input's version
        out.writeBoolean(false); // no user: ML Commons takes it from the thread context
        out.writeOptionalString(null); // no tenant
    }

    private static void write(Remote remote, StreamOutput out) throws IOException {
        out.writeVInt(REMOTE_DATA);
        out.writeBoolean(true);
        out.writeMap(
                remote.parameters(),
                StreamOutput::writeString,
                out.getVersion().onOrAfter(OPTIONAL_VALUES)
                        ? StreamOutput::writeOptionalString
                        : StreamOutput::writeString);
        out.writeBoolean(false);
        out.writeBoolean(false);
    }

    private static void write(Similarity similarity, StreamOutput out) throws IOException {
        out.writeVInt(SIMILARITY_DATA);
        out.writeString(similarity.query());
        out.writeInt(similarity.documents().size());
        for (String document : similarity.documents()) {
            out.writeString(document);
        }
    }
}
