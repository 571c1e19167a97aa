// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.gaterr.cli.data.Dataset;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An OpenAI-style chat endpoint on loopback that answers a reranking prompt with recorded scores. A pair with none
 * gets 0, and is counted. Token counts are estimates.
 */
public final class ReplayServer implements AutoCloseable {
    private static final Pattern QUESTION = Pattern.compile("^Question: (.*)$", Pattern.MULTILINE | Pattern.UNIX_LINES);
    private static final Pattern PASSAGE = Pattern.compile("^\\[\\d+] ?(.*)$", Pattern.MULTILINE | Pattern.UNIX_LINES);
    private static final int CHARS_PER_TOKEN = 4;
    private static final int MAX_REQUEST_BYTES = 16 << 20;
    private static final int BACKLOG = 1024;

    private final Recording recording;
    private final Duration delay;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicReference<Served> served = new AtomicReference<>(new Served(0, 0, 0));

    /** @param scored the query-passage pairs that had a recorded score */
    public record Served(long calls, long pairs, long scored) {}

    /** Starts on a free port, and answers at once. */
    public ReplayServer(List<Dataset> sets) throws IOException {
        this(sets, 0, Duration.ZERO);
    }

    /** Starts on this port, and waits before each answer as a model would. */
    public ReplayServer(List<Dataset> sets, int port, Duration delay) throws IOException {
        this.recording = new Recording(sets);
        this.delay = delay;
        // Without this, each answer waits 40 ms for the client to acknowledge its header.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            server = HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), BACKLOG);
        } catch (BindException e) {
            throw new IOException("cannot listen on port " + port + ": " + e.getMessage(), e);
        }
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    /** For a reranker's {@code url} setting. */
    public URI url() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/v1");
    }

    public Served served() {
        return requireNonNull(served.get());
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            byte[] request = exchange.getRequestBody().readNBytes(MAX_REQUEST_BYTES);
            if (!exchange.getRequestMethod().equals("POST")
                    || !exchange.getRequestURI().getPath().endsWith("/chat/completions")) {
                reply(exchange, 404, error("only POST /v1/chat/completions is served"));
                return;
            }
            try {
                ObjectNode completion = complete(Json.parse(request));
                Thread.sleep(delay.toMillis());
                reply(exchange, 200, completion);
            } catch (IllegalArgumentException e) {
                reply(exchange, 400, error(String.valueOf(e.getMessage())));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private ObjectNode complete(JsonValue request) {
        String prompt = String.join(
                "\n",
                request.get("messages").list(message -> message.get("content").string()));
        Matcher question = QUESTION.matcher(prompt);
        List<String> passages =
                PASSAGE.matcher(prompt).results().map(line -> line.group(1)).toList();
        if (!question.find() || passages.isEmpty()) {
            throw new IllegalArgumentException(
                    "the prompt needs a line \"Question: ...\" and lines \"[1] title: text\"");
        }
        List<Optional<Integer>> scores = recording.scores(question.group(1), passages);
        long scored = scores.stream().filter(Optional::isPresent).count();
        served.updateAndGet(
                before -> new Served(before.calls() + 1, before.pairs() + scores.size(), before.scored() + scored));

        ObjectNode json = Json.object().put("object", "chat.completion").put("model", "replay");
        json.putArray("choices")
                .addObject()
                .put("index", 0)
                .put("finish_reason", "stop")
                .putObject("message")
                .put("role", "assistant")
                .put(
                        "content",
                        scores.stream().map(score -> score.orElse(0).toString()).collect(Collectors.joining(",")));
        json.putObject("usage")
                .put("prompt_tokens", prompt.length() / CHARS_PER_TOKEN)
                .put("completion_tokens", 2 * scores.size());
        return json;
    }

    private static ObjectNode error(String message) {
        ObjectNode json = Json.object();
        json.putObject("error").put("message", message);
        return json;
    }

    private static void reply(HttpExchange exchange, int status, ObjectNode json) throws IOException {
        byte[] body = json.toString().getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", "application/json");
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }
}
