// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.json.Json;
import io.gaterr.rerank.Failure;
import io.gaterr.rerank.Fault;
import io.gaterr.rerank.Reply;
import io.gaterr.rerank.Transport;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.security.cert.CertificateException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** Posts JSON to one address. */
@SuppressWarnings("FutureReturnValueIgnored") // Callbacks: their own futures carry nothing.
record HttpTransport(Address address, HttpClients clients, Executor threads) implements Transport {

    @Override
    public CompletableFuture<Reply> post(ObjectNode request, Runnable onSent) {
        CompletableFuture<Reply> reply = new CompletableFuture<>();
        // A client's first use loads the trust store from disk, which the caller must not wait for.
        CompletableFuture.runAsync(() -> send(request, onSent, reply), threads).exceptionally(failure -> {
            reply.complete(explain(failure));
            return null;
        });
        return reply;
    }

    private void send(ObjectNode json, Runnable onSent, CompletableFuture<Reply> reply) {
        if (reply.isDone()) {
            return;
        }
        HttpRequest.Builder request = HttpRequest.newBuilder(address.url())
                .header("Content-Type", "application/json")
                .header("Accept", "application/json")
                .POST(new Announced(HttpRequest.BodyPublishers.ofString(json.toString()), onSent));
        address.headers().forEach(request::setHeader);
        CompletableFuture<HttpResponse<Optional<byte[]>>> exchange =
                clients.client(address.network()).sendAsync(request.build(), head -> new CappedBody());
        exchange.whenCompleteAsync(
                (response, failure) -> reply.complete(failure == null ? read(response) : explain(failure)), threads);
        reply.whenComplete((done, cancelled) -> {
            if (cancelled != null) {
                exchange.cancel(true);
            }
        });
    }

    private static Reply read(HttpResponse<Optional<byte[]>> response) {
        if (response.body().isEmpty() && response.statusCode() / 100 == 2) {
            return new Fault(Failure.BAD_REPLY, "the reply is larger than 1 MB", Fault.Kind.LASTING);
        }
        return new Reply.Received(
                response.statusCode(),
                response.body().map(HttpTransport::json).orElse(MissingNode.getInstance()),
                RetryAfter.of(response.headers(), Instant.now()));
    }

    /** Text that is not JSON, such as a proxy's page, becomes a missing node. */
    private static JsonNode json(byte[] body) {
        try {
            return Json.parse(body).node();
        } catch (IllegalArgumentException e) {
            return MissingNode.getInstance();
        }
    }

    private static Fault explain(Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .toList();
        if (causes.stream().anyMatch(CertificateException.class::isInstance)) {
            return new Fault(
                    Failure.ERROR, "the endpoint's certificate is not trusted; check [ca]", Fault.Kind.LASTING);
        }
        if (causes.stream().anyMatch(ConnectException.class::isInstance)) {
            return new Fault(Failure.ERROR, "cannot connect; check [url] and [proxy]", Fault.Kind.PASSING);
        }
        if (causes.stream().anyMatch(IOException.class::isInstance)) {
            boolean tls = causes.stream().anyMatch(SSLException.class::isInstance);
            return new Fault(Failure.ERROR, tls ? "TLS failed" : "the connection broke", Fault.Kind.PASSING);
        }
        return Fault.unexpected(causes.get(causes.size() - 1));
    }

    /** The client asks for the body only once it is connected, which is when a request becomes a call. */
    private record Announced(HttpRequest.BodyPublisher body, Runnable onSent) implements HttpRequest.BodyPublisher {
        @Override
        public long contentLength() {
            return body.contentLength();
        }

        @Override
        public void subscribe(Flow.Subscriber<? super ByteBuffer> subscriber) {
            onSent.run();
            body.subscribe(subscriber);
        }
    }
}
