// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.gaterr.cli.files.Saved;
import io.gaterr.json.Json;
import io.gaterr.rerank.FakeTls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

/** The command line's client, against a server with a private certificate that wants a password. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SecuredClusterTest {
    private static final String PASSWORD = "pä:ss word";
    private static final Map<String, String> ANALYST =
            Map.of(ClusterOptions.USER, "analyst", ClusterOptions.PASSWORD, PASSWORD);

    private HttpsServer server;
    private String url;
    private Path ca;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        FakeTls tls = FakeTls.create(folder);
        ca = Files.writeString(folder.resolve("ca.pem"), tls.pem());
        String expected = "Basic " + Base64.getEncoder().encodeToString(("analyst:" + PASSWORD).getBytes(UTF_8));
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls.server()));
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(
                        expected.equals(exchange.getRequestHeaders().getFirst("Authorization")) ? 200 : 401, 0);
                exchange.getResponseBody()
                        .write(Json.object()
                                .put("path", exchange.getRequestURI().getPath())
                                .toString()
                                .getBytes(UTF_8));
            }
        });
        server.start();
        url = "https://127.0.0.1:" + server.getAddress().getPort();
    }

    @AfterAll
    void stop() {
        server.stop(0);
    }

    private static String get(Map<String, String> environment, String... arguments) throws IOException {
        return CommandLine.populateCommand(new ClusterOptions(environment), arguments)
                .connect()
                .call("GET", "/books")
                .get("path")
                .string();
    }

    @Test
    void itSignsInFromTheEnvironmentAndTrustsAPrivateCa() throws IOException {
        assertThat(get(ANALYST, "--url", url + "/behind/a/proxy/", "--ca-cert", ca.toString()))
                .isEqualTo("/behind/a/proxy/books");
    }

    @ParameterizedTest
    @EnumSource(names = {"UTF_8_WITH_MARK", "UTF_16_LITTLE_WITH_MARK", "CRLF"})
    void theCertificateMayBeSavedOnWindows(Saved saved, @TempDir Path folder) throws IOException {
        Path copy = Files.write(folder.resolve("ca.pem"), saved.bytes(Files.readString(ca)));
        assertThat(get(ANALYST, "--url", url, "--ca-cert", copy.toString())).isEqualTo("/books");
    }

    @Test
    void anUnknownCertificateIsRefused() {
        assertThatThrownBy(() -> get(ANALYST, "--url", url)).hasMessageContainingAll("TLS failed", "--ca-cert");
    }

    @Test
    void aCertificateForAnotherNameIsRefused() {
        assertThatThrownBy(
                        () -> get(ANALYST, "--url", url.replace("127.0.0.1", "localhost"), "--ca-cert", ca.toString()))
                .hasMessageContaining("TLS failed");
    }

    @Test
    void aMissingOrWrongPasswordSaysWhereToSetIt() {
        assertThatThrownBy(() -> get(Map.of(), "--url", url, "--ca-cert", ca.toString()))
                .hasMessageContainingAll("401", "set OPENSEARCH_USERNAME");
        assertThatThrownBy(() -> get(
                        Map.of(ClusterOptions.USER, "analyst", ClusterOptions.PASSWORD, "secret"),
                        "--url",
                        url,
                        "--ca-cert",
                        ca.toString()))
                .hasMessageContaining("check OPENSEARCH_USERNAME")
                .hasMessageNotContaining("secret");
    }

    @Test
    void mistakesAreToldBeforeAnyRequest() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> get(Map.of(ClusterOptions.USER, "analyst"), "--url", url))
                .withMessageContaining("set both");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> get(Map.of(), "--url", url.replace("//", "//me:secret@")))
                .withMessageNotContaining("secret");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> get(Map.of(), "--url", url, "--ca-cert", "pom.xml"))
                .withMessageContaining("no PEM or DER certificate");
    }
}
