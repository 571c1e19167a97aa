// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.json.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What {@link FakeLlm} does with a call. */
@FunctionalInterface
public interface FakeReply {
    FakeReply SCORES = (socket, answer, bill) -> billed(socket, answer.get(), bill);

    /** As Text Embeddings Inference answers: a bare array, and no tokens. */
    FakeReply BARE_SCORES = (socket, answer, bill) ->
            send(socket, 200, answer.get().path("results").toString());

    /** Says nothing until the client hangs up. */
    FakeReply HANG = (socket, answer, bill) -> socket.close();

    FakeReply RESET = (socket, answer, bill) -> {
        socket.setSoLinger(true, 0);
        socket.close();
    };

    FakeReply DRIP = (socket, answer, bill) -> endless(socket, 1, 20);
    FakeReply HUGE = (socket, answer, bill) -> endless(socket, 65_536, 0);
    FakeReply HTML = status(200, "<html><body>Please sign in</body></html>");
    FakeReply CUT_OFF_JSON = status(200, "{\"choices\":[{\"message\":{\"content\":\"3,");

    /**
     * @param answer the sound reply
     * @param bill counts the tokens of one reply
     */
    void write(Socket socket, Supplier<ObjectNode> answer, Runnable bill) throws IOException, InterruptedException;

    /** @param headers each as {@code Name: value} */
    static FakeReply status(int status, String body, String... headers) {
        return (socket, answer, bill) -> send(socket, status, body, headers);
    }

    /** A chat completion that says this, and is billed. */
    static FakeReply saying(String content) {
        return (socket, answer, bill) -> billed(socket, completion(content), bill);
    }

    static ObjectNode completion(String content) {
        ObjectNode reply = Json.object();
        reply.putArray("choices")
                .addObject()
                .put("finish_reason", "stop")
                .putObject("message")
                .put("content", content);
        return reply;
    }

    private static void billed(Socket socket, ObjectNode reply, Runnable bill) throws IOException {
        reply.putObject("usage")
                .put("prompt_tokens", FakeLlm.PROMPT_TOKENS)
                .put("completion_tokens", FakeLlm.COMPLETION_TOKENS);
        bill.run();
        send(socket, 200, reply.toString());
    }

    private static void send(Socket socket, int status, String body, String... headers) throws IOException {
        String head = "HTTP/1.1 " + status + " Status\r\nContent-Length: " + body.getBytes(UTF_8).length + "\r\n"
                + Arrays.stream(headers).map(header -> header + "\r\n").collect(Collectors.joining());
        socket.getOutputStream().write((head + "\r\n" + body).getBytes(UTF_8));
    }

    private static void endless(Socket socket, int bytes, int everyMillis) throws IOException, InterruptedException {
        OutputStream out = socket.getOutputStream();
        out.write("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n".getBytes(UTF_8));
        byte[] chunk = (Integer.toHexString(bytes) + "\r\n" + " ".repeat(bytes) + "\r\n").getBytes(UTF_8);
        while (true) {
            out.write(chunk);
            Thread.sleep(everyMillis);
        }
    }
}
