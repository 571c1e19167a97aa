// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.json.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** OpenAI's chat completions. It learns which parameters a server refuses from the server, not from model names. */
final class ChatApi {
    private static final String MAX_TOKENS = "max_tokens";
    private static final String MAX_COMPLETION_TOKENS = "max_completion_tokens";
    private static final List<String> ADAPTABLE = List.of(MAX_TOKENS, MAX_COMPLETION_TOKENS, "temperature");
    private static final int REASONING_TOKENS = 4096;
    private static final Pattern REFUSAL = Pattern.compile(
            "(?i)unsupported|not support|unknown|unrecognized|unexpected|not (?:permitted|allowed)|deprecated");

    private final RerankerConfig config;
    private final Set<String> knownRefused = ConcurrentHashMap.newKeySet();

    ChatApi(RerankerConfig config) {
        this.config = config;
    }

    Exchange begin(Request request) {
        return new Completion(
                config.prompt().render(request), request.passages().size());
    }

    private final class Completion implements Exchange {
        private final String prompt;
        private final int count;
        private final Set<String> refused = new HashSet<>(knownRefused);

        Completion(String prompt, int count) {
            this.prompt = prompt;
            this.count = count;
        }

        @Override
        public ObjectNode request() {
            ObjectNode request = Json.object().put("temperature", 0);
            request.putArray("messages").addObject().put("role", "user").put("content", prompt);
            if (!config.body().has(MAX_COMPLETION_TOKENS)) {
                // Models that refuse the old name reason before they answer, and that counts against the cap.
                request.put(MAX_TOKENS, refused.contains(MAX_TOKENS) ? REASONING_TOKENS : 256 + 8 * count);
            }
            config.customize(request);
            if (refused.contains(MAX_TOKENS) && request.has(MAX_TOKENS)) {
                request.putIfAbsent(MAX_COMPLETION_TOKENS, request.get(MAX_TOKENS));
            }
            return request.remove(refused);
        }

        @Override
        public Step read(Reply.Received reply) {
            if (reply.isSuccess()) {
                // Only now is it sure that the parameters were the trouble, and not this one prompt.
                knownRefused.addAll(refused);
                return scores(reply.body().path("choices").path(0));
            }
            ObjectNode sent = request();
            List<String> named = ADAPTABLE.stream()
                    .filter(name -> reply.isInvalid() && sent.has(name) && refuses(reply.body(), name))
                    .toList();
            return refused.addAll(named) ? new Again() : Fault.of(reply);
        }

        private Step scores(JsonNode choice) {
            if (!choice.isObject()) {
                return Fault.malformed("is not a chat completion");
            }
            String content = text(choice.path("message").path("content"));
            boolean cutOff = choice.path("finish_reason").asText().equals("length");
            // A line that was cut off may end in the 1 of a 10.
            String whole = cutOff ? content.substring(0, content.lastIndexOf('\n') + 1) : content;
            String detail = cutOff
                    ? "the model ran out of tokens; raise [body.max_tokens]"
                    : "the reply does not hold one score from 0 to 10 for each of " + count + " passages";
            return ScoreParser.parse(whole, count)
                    .<Step>map(Done::new)
                    .orElseGet(() -> new Fault(Failure.BAD_REPLY, detail, Fault.Kind.OWN));
        }
    }

    /** Content is a string, null, or a list of parts. */
    private static String text(JsonNode content) {
        return content.isArray()
                ? content.valueStream()
                        .map(part -> part.path("text").asText(""))
                        .collect(Collectors.joining())
                : content.asText("");
    }

    private static boolean refuses(JsonNode error, String parameter) {
        String named = error.path("error").path("param").asText("");
        String text = error.toString();
        return named.isEmpty()
                ? text.contains(parameter) && REFUSAL.matcher(text).find()
                : named.equals(parameter);
    }
}
