// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.mlcommons;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.opensearch.Version;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.ActionType;
import org.opensearch.action.support.ActionFilters;
import org.opensearch.action.support.TransportAction;
import org.opensearch.common.inject.Inject;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.action.ActionResponse;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.tasks.TaskId;
import org.opensearch.core.xcontent.ToXContent;
import org.opensearch.core.xcontent.ToXContentObject;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.plugins.ActionPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.tasks.Task;
import org.opensearch.transport.TransportService;

/** Registers the predict action, and like ML Commons reads each request from its bytes. */
public final class FakeMlCommons extends Plugin implements ActionPlugin {
    static final String USER = "_opendistro_security_user_info";
    private static final String ACTION = "cluster:admin/opensearch/ml/predict";

    record Prediction(String user, String model, Map<String, String> parameters, List<String> documents) {}

    @Override
    public List<ActionPlugin.ActionHandler<? extends ActionRequest, ? extends ActionResponse>> getActions() {
        return List.of(new ActionPlugin.ActionHandler<>(
                new ActionType<ActionResponse>(ACTION, in -> new Output(in.readString())), Predict.class));
    }

    public static final class Predict extends TransportAction<ActionRequest, ActionResponse> {
        final List<Prediction> predictions = new CopyOnWriteArrayList<>();
        volatile Function<Prediction, CompletableFuture<String>> model =
                prediction -> CompletableFuture.completedFuture(lastIsBest(prediction));
        private final ThreadContext context;

        @Inject
        public Predict(ActionFilters filters, TransportService transport) {
            super(ACTION, filters, transport.getTaskManager());
            this.context = transport.getThreadPool().getThreadContext();
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // The listener gets the result.
        protected void doExecute(Task task, ActionRequest request, ActionListener<ActionResponse> listener) {
            Prediction prediction = read(request);
            predictions.add(prediction);
            model.apply(prediction).whenComplete((json, failure) -> {
                if (failure == null) {
                    listener.onResponse(new Output(json));
                } else {
                    listener.onFailure((Exception) failure);
                }
            });
        }

        private static String lastIsBest(Prediction prediction) {
            return IntStream.range(0, prediction.documents().size())
                    .mapToObj(i -> "{\"name\":\"similarity\",\"data\":[" + i + "]}")
                    .collect(Collectors.joining(",", "{\"inference_results\":[{\"output\":[", "]}]}"));
        }

        private Prediction read(ActionRequest request) {
            try (BytesStreamOutput out = new BytesStreamOutput()) {
                request.writeTo(out);
                StreamInput in = out.bytes().streamInput();
                TaskId.readFromStream(in);
                in.readString();
                in.readBoolean();
                String id = in.readOptionalString();
                boolean remote = in.readVInt() == 12;
                in.skipNBytes(3);
                String user = String.valueOf(context.<String>getTransient(USER));
                if (remote) {
                    in.readBoolean();
                    boolean optional = in.getVersion().onOrAfter(Version.fromString("3.3.0"));
                    Map<String, String> parameters = in.readMap(
                            StreamInput::readString,
                            optional ? StreamInput::readOptionalString : StreamInput::readString);
                    return new Prediction(user, id, parameters, List.of());
                }
                in.readString();
                List<String> documents = new ArrayList<>();
                for (int left = in.readInt(); left > 0; left--) {
                    documents.add(in.readString());
                }
                return new Prediction(user, id, Map.of(), documents);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static final class Output extends ActionResponse implements ToXContentObject {
        private final String json;

        Output(String json) {
            this.json = json;
        }

        @Override
        public void writeTo(StreamOutput out) throws IOException {
            out.writeString(json);
        }

        @Override
        public XContentBuilder toXContent(XContentBuilder builder, ToXContent.Params params) throws IOException {
            return builder.map(XContentHelper.convertToMap(JsonXContent.jsonXContent, json, true));
        }
    }
}
