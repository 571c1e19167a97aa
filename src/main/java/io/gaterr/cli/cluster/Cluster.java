// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.gaterr.cli.files.TextFile;
import io.gaterr.json.JsonValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Base64;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** A cluster's REST API. A path starts with a slash and may have a query string; a body is JSON or JSON lines. */
public final class Cluster {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration TIMEOUT = Duration.ofMinutes(10);

    private final URI url;
    private final HttpClient http;
    private final @Nullable String authorization;

    private Cluster(URI url, HttpClient http, @Nullable String authorization) {
        this.url = url;
        this.http = http;
        this.authorization = authorization;
    }

    /** An anonymous client that trusts the JDK's certificate authorities. */
    public static Cluster at(URI url) {
        return new Cluster(url, client().build(), null);
    }

    /** This cluster, with basic authentication. */
    public Cluster as(String user, String password) {
        return new Cluster(
                url, http, "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
    }

    /** This cluster, trusting only the certificates in a PEM or DER file. */
    public Cluster trusting(Path certificates) throws IOException {
        byte[] bytes = Files.readAllBytes(certificates);
        boolean der = bytes.length > 1 && bytes[0] == '0' && bytes[1] < 0;
        try (InputStream in = new ByteArrayInputStream(
                der
                        ? bytes
                        : TextFile.decode(certificates.toString(), bytes).text().getBytes(UTF_8))) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("ca" + store.size(), each);
            }
            if (store.size() == 0) {
                throw new CertificateException("the file is empty");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(null, trust.getTrustManagers(), null);
            return new Cluster(url, client().sslContext(tls).build(), authorization);
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException(certificates + ": no PEM or DER certificate: " + e.getMessage(), e);
        }
    }

    /** A name as one segment of a path. */
    public static String segment(String name) {
        return URLEncoder.encode(name, UTF_8).replace("+", "%20");
    }

    public URI url() {
        return url;
    }

    /** Completes with an answer of any status, or with a {@link ClusterException} if none came. */
    public CompletableFuture<Reply> sendAsync(String method, String path, String body) {
        return http.sendAsync(request(method, path, body), HttpResponse.BodyHandlers.ofString())
                .handle((response, failure) -> {
                    if (failure != null) {
                        throw unreachable(requireNonNullElse(failure.getCause(), failure));
                    }
                    return new Reply(response.statusCode(), response.body());
                });
    }

    /** Waits for an answer of any status. An empty body is no body. */
    public Reply send(String method, String path, String body) {
        try {
            HttpResponse<String> response =
                    http.send(request(method, path, body), HttpResponse.BodyHandlers.ofString());
            return new Reply(response.statusCode(), response.body());
        } catch (IOException e) {
            throw unreachable(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    public Reply send(String method, String path) {
        return send(method, path, "");
    }

    /** The JSON of a successful answer; any other is a {@link ClusterException} that gives the cluster's reason. */
    public JsonValue call(String method, String path, String body) {
        Reply reply = send(method, path, body);
        if (!reply.ok()) {
            throw refusal(method + " " + path, reply);
        }
        return reply.json();
    }

    public JsonValue call(String method, String path) {
        return call(method, path, "");
    }

    /** The error for an unsuccessful answer to the request so described. */
    public ClusterException refusal(String request, Reply reply) {
        String advice = reply.status() == 401
                ? " (" + (authorization == null ? "set " : "check ") + ClusterOptions.USER + " and "
                        + ClusterOptions.PASSWORD + ")"
                : "";
        return new ClusterException(request + " failed with " + reply.complaint() + advice);
    }

    private static HttpClient.Builder client() {
        return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT_TIMEOUT);
    }

    private HttpRequest request(String method, String path, String body) {
        String base = url.toString();
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create((base.endsWith("/") ? base.substring(0, base.length() - 1) : base) + path))
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body));
        if (authorization != null) {
            request.header("Authorization", authorization);
        }
        return request.build();
    }

    private ClusterException unreachable(Throwable e) {
        String cause;
        if (e instanceof SSLException) {
            cause = "TLS failed (" + e.getMessage() + "). For a private CA, give its certificate with --ca-cert";
        } else if (e instanceof HttpTimeoutException) {
            cause = "it timed out";
        } else if (e instanceof ConnectException) {
            cause = "no connection. Is the cluster running there?";
        } else {
            cause = e.getMessage() + (url.getScheme().equals("http") ? ". If it uses TLS, write https://" : "");
        }
        return new ClusterException("no answer from " + url + ": " + cause, e);
    }
}
