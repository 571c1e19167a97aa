// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.mlcommons;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.json.Json;
import io.gaterr.rerank.Failure;
import io.gaterr.rerank.Fault;
import io.gaterr.rerank.Reply;
import io.gaterr.rerank.RerankerConfig;
import io.gaterr.rerank.Transport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.opensearch.ExceptionsHelper;
import org.opensearch.action.ActionType;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.action.ActionResponse;
import org.opensearch.core.common.Strings;
import org.opensearch.core.xcontent.MediaTypeRegistry;
import org.opensearch.core.xcontent.ToXContent;
import org.opensearch.transport.client.Client;

/** Translates chat and rerank requests to predictions, which run with the rights of the user who searches. */
public record MlCommonsTransport(Client client, Executor executor, String model, RerankerConfig.Api api)
        implements Transport {
    private static final ActionType<ActionResponse> PREDICT =
            new ActionType<>("cluster:admin/opensearch/ml/predict", in -> {
                throw new UnsupportedOperationException("the action is only ever run on the local node");
            });

    /** Where the security plugin keeps the user and roles, by which it and ML Commons grant a model. */
    private static final List<String> IDENTITY = List.of(
            "_opendistro_security_user_info",
            "_opendistro_security_user",
            "injected_user",
            "opendistro_security_injected_roles");

    @Override
    public Transport forCaller() {
        ThreadContext context = client.threadPool().getThreadContext();
        String caller = IDENTITY.stream()
                .map(key -> String.valueOf(context.<Object>getTransient(key)))
                .collect(Collectors.joining("\n"));
        return new AsCaller(this, context.newRestorableContext(false), caller);
    }

    private record AsCaller(Transport transport, Supplier<ThreadContext.StoredContext> context, String caller)
            implements Transport {
        @Override
        public CompletableFuture<Reply> post(ObjectNode request, Runnable onSent) {
            try (ThreadContext.StoredContext restored = context.get()) {
                return transport.post(request, onSent);
            }
        }
    }

    @Override
    public CompletableFuture<Reply> post(ObjectNode request, Runnable onSent) {
        CompletableFuture<Reply> reply = new Uncancellable();
        ActionListener<ActionResponse> listener = ActionListener.wrap(
                response -> handOff(reply, () -> read(response)), failure -> handOff(reply, () -> explain(failure)));
        try {
            client.execute(PREDICT, new PredictRequest(UUID.randomUUID().toString(), model, input(request)), listener);
            onSent.run();
        } catch (IllegalStateException e) {
            reply.complete(new Fault(Failure.ERROR, "the ML Commons plugin is not installed", Fault.Kind.OWN));
        }
        return reply;
    }

    /** A prediction cannot be called off, so its tokens are counted even when they come too late. */
    private static final class Uncancellable extends CompletableFuture<Reply> {
        @Override
        public boolean cancel(boolean interrupt) {
            return false;
        }
    }

    /** Leaves the transport thread if the pool has room: a reply that is paid for is never dropped. */
    private void handOff(CompletableFuture<Reply> reply, Supplier<Reply> reading) {
        Runnable task = () -> {
            try {
                reply.complete(reading.get());
            } catch (RuntimeException e) {
                reply.complete(Fault.unexpected(e));
            }
        };
        try {
            executor.execute(task);
        } catch (RejectedExecutionException e) {
            task.run();
        }
    }

    private PredictRequest.Input input(ObjectNode request) {
        if (api == RerankerConfig.Api.RERANK) {
            // These reach a remote model's template as they are, where a space is all that can defuse a placeholder.
            UnaryOperator<String> defuse = text -> text.replace("${", "$ {");
            return new PredictRequest.Similarity(
                    defuse.apply(request.path("query").asText()),
                    request.path("documents")
                            .valueStream()
                            .map(JsonNode::asText)
                            .map(defuse)
                            .toList());
        }
        Map<String, String> parameters = new TreeMap<>();
        request.properties().forEach(field -> {
            JsonNode value = field.getValue();
            // ML Commons would fill in a ${parameters.x} that stands in a passage.
            parameters.put(
                    field.getKey(),
                    value.isTextual() ? value.asText() : value.toString().replace("$", "\\u0024"));
        });
        // The connector names the remote model, and any parameter named stream turns streaming on.
        parameters.remove("model", model);
        parameters.remove("stream");
        return new PredictRequest.Remote(parameters);
    }

    private Reply read(ActionResponse response) {
        String json = Strings.toString(MediaTypeRegistry.JSON, (ToXContent) response);
        if (json.length() > Reply.MAX_BYTES) {
            return new Fault(Failure.BAD_REPLY, "the reply is larger than 1 MB", Fault.Kind.LASTING);
        }
        JsonNode results = Json.parse(json).node().path("inference_results");
        int status = results.path(0).path("status_code").asInt(200);
        if (api == RerankerConfig.Api.CHAT) {
            return new Reply.Received(status, results.at("/0/output/0/dataAsMap"), Optional.empty());
        }
        // A local model gives one result for each document, a remote one gives one output for each.
        ArrayNode scores = Json.array();
        results.forEach(result -> result.path("output")
                .forEach(output -> scores.add(
                        Json.object().put("index", scores.size()).<ObjectNode>set("score", output.at("/data/0")))));
        return new Reply.Received(status, scores, Optional.empty());
    }

    /** Goes by the status alone, since the message may quote the whole payload. */
    private static Reply explain(Throwable failure) {
        int status =
                ExceptionsHelper.status(ExceptionsHelper.unwrapCause(failure)).getStatus();
        String detail = "ML Commons answered " + status;
        return switch (status) {
            case 401, 403 -> new Fault(Failure.ERROR, detail + ": this user may not use the model", Fault.Kind.OWN);
            case 400, 404, 413, 422 ->
                new Fault(Failure.ERROR, detail + ": check [model] and [function]", Fault.Kind.OWN);
            default -> new Reply.Received(status, MissingNode.getInstance(), Optional.empty());
        };
    }
}
