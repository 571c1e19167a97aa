// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.json.Json;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A request as {@link FakeLlm} got it.
 *
 * @param target the path and query, or the whole URL if it was asked as a proxy
 * @param headers by lower-case name
 */
public record FakeRequest(String target, Map<String, String> headers, JsonNode body) {

    static FakeRequest read(InputStream in) throws IOException {
        String target = line(in).split(" ", -1)[1];
        Map<String, String> headers = new HashMap<>();
        for (String line = line(in); !line.isEmpty(); line = line(in)) {
            String[] header = line.split(":", 2);
            headers.put(header[0].toLowerCase(Locale.ROOT), header[1].strip());
        }
        int length = Integer.parseInt(headers.getOrDefault("content-length", "0"));
        byte[] body = new byte[length];
        new DataInputStream(in).readFully(body);
        return new FakeRequest(target, headers, Json.parse(body).node());
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException();
            }
            line.append((char) c);
        }
        return line.toString().strip();
    }

    public String prompt() {
        return body.at("/messages/0/content").asText();
    }

    public String question() {
        return body.has("query")
                ? body.path("query").asText()
                : after("Question: ").findFirst().orElse("");
    }

    public List<String> passages() {
        return body.has("query")
                ? body.path(body.has("texts") ? "texts" : "documents")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList()
                : after("\\[\\d+] ").toList();
    }

    private Stream<String> after(String prefix) {
        return Pattern.compile("(?m)^" + prefix + "(.*)")
                .matcher(prompt())
                .results()
                .map(line -> line.group(1));
    }

    /** A sound reply in the API that was asked. A rerank API lists the best first. */
    ObjectNode answer(ToDoubleBiFunction<String, String> scorer) {
        String question = question();
        double[] scores = passages().stream()
                .mapToDouble(line -> scorer.applyAsDouble(question, line))
                .toArray();
        if (!body.has("query")) {
            return FakeReply.completion(Arrays.stream(scores)
                    .mapToObj(score -> Double.toString(score).replaceAll("\\.0$", ""))
                    .collect(Collectors.joining(",")));
        }
        ObjectNode reply = Json.object();
        ArrayNode results = reply.putArray("results");
        IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -scores[i]))
                .forEach(i -> results.addObject()
                        .put("index", i)
                        .put(body.has("texts") ? "score" : "relevance_score", scores[i]));
        return reply;
    }
}
