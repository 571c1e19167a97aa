// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.cluster.LocalNode;
import io.gaterr.cli.cluster.NodeBuilder;
import io.gaterr.cli.cluster.Reply;
import io.gaterr.cli.cluster.Zips;
import io.gaterr.opensearch.mlcommons.FakeMlCommons;
import io.gaterr.rerank.FakeLlm;
import io.gaterr.rerank.FakeTls;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Assumptions;

/**
 * Two real nodes with the security plugin, TLS and basic authentication, for all tests of a run. Each role, of {@code
 * docs/security.md} and of {@code roles.yml}, has one user of the same name.
 */
final class SecuredCluster {
    static final String LOG = "/.gaterr-decisions-*/_search";
    static final String PASSWORD = "gaterr-test";
    private static final String PASSWORD_HASH = "$2y$04$abcdefghijklmnopqrstuuJKYFhEZkjM6MKf1ZcJOl8ky/jMfLCqC";
    private static final String VERSION = "3.4.0";
    private static final String AUTHENTICATION = """
            config:
              dynamic:
                authc:
                  basic:
                    http_enabled: true
                    order: 0
                    http_authenticator: {type: basic, challenge: true}
                    authentication_backend: {type: intern}
            """;

    static final FakeLlm LLM = new FakeLlm();

    /** Loaded on first need, so that a skipped test starts nothing and a failed start is not tried again. */
    private static final class Started {
        static final List<LocalNode> NODES;

        static {
            try {
                NODES = start();
            } catch (IOException | InterruptedException | GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
            Api admin = new Api(NODES.get(0).cluster());
            admin.addTestPolicies();
            Books.create(admin, "books");
        }
    }

    private SecuredCluster() {}

    /** Starts the cluster on first need, and makes the LLM as new. Skips the test where there is no security plugin. */
    static void reset() {
        Assumptions.assumeTrue(
                VERSION.equals(System.getProperty("opensearch.version")), "needs -Dopensearch.version=" + VERSION);

        LLM.reset();
        LLM.scoreBy(Books::rating);
        admin().set("'plugins.gaterr.*':null");
        admin().useReranker("default", LLM);
    }

    static List<LocalNode> nodes() {
        return Started.NODES;
    }

    /** Through another node than the one that {@link #as} asks. */
    static Api admin() {
        return new Api(nodes().get(0).cluster());
    }

    static Api as(String user) {
        return new Api(nodes().get(1).cluster().as(user, PASSWORD));
    }

    /** Waits until the user finds a record of the decision log by this query string. A new index may answer 503. */
    static void awaitRecord(String user, String query) {
        FakeLlm.await(() -> {
            Reply reply = as(user).send("POST", LOG, "{'query':{'query_string':{'query':'%s'}}}", query);
            return reply.ok() && !new Found(reply.json().node()).hits().isEmpty();
        });
    }

    private static List<LocalNode> start() throws IOException, InterruptedException, GeneralSecurityException {
        Path folder = Files.createTempDirectory(Zips.buildFolder().orElseThrow(), "tls");
        FakeTls tls = FakeTls.create(folder);
        Path authority = Files.writeString(folder.resolve("ca.pem"), tls.pem());
        Zips zips = new Zips();
        Path downloads = requireNonNull(zips.distribution().getParent());
        NodeBuilder node = zips.node()
                .prepare(home -> install(downloads, home))
                .configFile("node.pem", tls.pem())
                .configFile("node-key.pem", tls.keyPem())
                .setting("plugins.security.ssl.http.enabled", "true")
                .setting("plugins.security.ssl.transport.resolve_hostname", "false")
                .setting("plugins.security.nodes_dn", "[\"CN=fake\"]")
                .setting("plugins.security.allow_default_init_securityindex", "true")
                .setting("plugins.security.system_indices.enabled", "true")
                .connection(port -> Cluster.at(URI.create("https://127.0.0.1:" + port))
                        .trusting(authority)
                        .as("all_access", PASSWORD));
        for (String layer : List.of("transport", "http")) {
            node.setting("plugins.security.ssl." + layer + ".pemcert_filepath", "node.pem")
                    .setting("plugins.security.ssl." + layer + ".pemkey_filepath", "node-key.pem")
                    .setting("plugins.security.ssl." + layer + ".pemtrustedcas_filepath", "node.pem");
        }
        String roles = roles();
        Map.of(
                        "config",
                        AUTHENTICATION,
                        "roles",
                        roles,
                        "internal_users",
                        usersOf(roles),
                        "roles_mapping",
                        "",
                        "action_groups",
                        "",
                        "tenants",
                        "",
                        "nodes_dn",
                        "")
                .forEach((file, yaml) -> node.configFile(
                        "opensearch-security/" + file + ".yml",
                        "_meta: {type: " + file.replace("_", "") + ", config_version: 2}\n" + yaml));
        return node.startCluster(2);
    }

    private static String roles() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("gaterr.home"), "docs", "security.md"));
        try (InputStream own = requireNonNull(SecuredCluster.class.getResourceAsStream("roles.yml"))) {
            return Pattern.compile("(?s)```yaml\n(.*?)```")
                            .matcher(page)
                            .results()
                            .map(block -> block.group(1))
                            .collect(Collectors.joining())
                    + new String(own.readAllBytes(), UTF_8);
        }
    }

    private static String usersOf(String roles) {
        Stream<String> defined =
                Pattern.compile("(?m)^(\\w+):").matcher(roles).results().map(role -> role.group(1));
        return Stream.concat(Stream.of("all_access"), defined)
                .map(role -> role + ": {hash: '" + PASSWORD_HASH + "', opendistro_security_roles: [" + role + "]}\n")
                .collect(Collectors.joining());
    }

    /** This version's test distribution lacks a module that the security plugin extends, and the request processors. */
    private static void install(Path downloads, Path home) throws IOException {
        for (String module : List.of("modules/rule-framework", "modules/search-pipeline-common")) {
            unpack(downloads.resolve("opensearch-3.5.0.zip"), "opensearch-3.5.0/" + module, home.resolve(module));
            Path descriptor = home.resolve(module).resolve("plugin-descriptor.properties");
            Files.writeString(
                    descriptor,
                    Files.readString(descriptor).replace("3.5.0", VERSION).replace("lang-painless", ""));
        }
        unpack(downloads.resolve("opensearch-security.zip"), "/", home.resolve("plugins/opensearch-security"));
        installFakeMlCommons(Files.createDirectories(home.resolve("plugins/fake-ml")));
    }

    private static void installFakeMlCommons(Path folder) throws IOException {
        Files.write(
                folder.resolve("plugin-descriptor.properties"),
                List.of(
                        "name=fake-ml",
                        "description=A predict action",
                        "version=1",
                        "java.version=17",
                        "opensearch.version=" + VERSION,
                        "classname=" + FakeMlCommons.class.getName()));
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("fake-ml.jar")))) {
            for (Class<?> type : FakeMlCommons.class.getNestMembers()) {
                String name = type.getName().replace('.', '/') + ".class";
                jar.putNextEntry(new ZipEntry(name));
                try (InputStream bytes = requireNonNull(type.getResourceAsStream("/" + name))) {
                    bytes.transferTo(jar);
                }
            }
        }
    }

    /** Copies the files of one folder of a zip. */
    private static void unpack(Path zip, String from, Path to) throws IOException {
        Files.createDirectories(to);
        try (FileSystem archive = FileSystems.newFileSystem(zip);
                DirectoryStream<Path> files = Files.newDirectoryStream(archive.getPath(from), Files::isRegularFile)) {
            for (Path file : files) {
                Files.copy(file, to.resolve(file.getFileName().toString()));
            }
        }
    }
}
