// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.cluster;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Describes a {@link LocalNode}, or each node of a local cluster. */
public final class NodeBuilder {
    /** Much of the distribution's size, and nothing that a search needs. */
    private static final List<String> LEFT_OUT = List.of("modules/ingest-geoip/", "modules/opensearch-dashboards/");

    private final Path distribution;
    private final List<Path> plugins = new ArrayList<>();
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final Map<String, String> secrets = new LinkedHashMap<>();
    private final List<String> jvmOptions = new ArrayList<>();
    private final List<Preparation> preparations = new ArrayList<>();
    private final Path javaHome = Path.of(System.getProperty("java.home"));
    private String heap = "512m";
    private boolean optimizing;
    private Connection connection = port -> Cluster.at(URI.create("http://127.0.0.1:" + port));

    /** A change to a node's home folder, made after its plugins are installed and before it starts. */
    public interface Preparation {
        void apply(Path home) throws IOException;
    }

    /** Makes the client for a node's HTTP port on 127.0.0.1. */
    public interface Connection {
        Cluster to(int port) throws IOException;
    }

    NodeBuilder(Path distribution) {
        this.distribution = distribution;
    }

    /** A zip for {@code opensearch-plugin install}. */
    public NodeBuilder plugin(Path zip) {
        plugins.add(zip.toAbsolutePath());
        return this;
    }

    /** A line of {@code opensearch.yml}. A value in square brackets is a list, and any other a string. */
    public NodeBuilder setting(String name, String value) {
        settings.put(name, value);
        return this;
    }

    /** A keystore entry. */
    public NodeBuilder secret(String name, String value) {
        secrets.put(name, value);
        return this;
    }

    /** A file at this path under {@code config}. */
    public NodeBuilder configFile(String path, String content) {
        return prepare(home -> {
            Path file = home.resolve("config").resolve(path);
            Files.createDirectories(file.getParent());
            Files.writeString(file, content);
        });
    }

    public NodeBuilder prepare(Preparation preparation) {
        preparations.add(preparation);
        return this;
    }

    /** As for {@code -Xmx}; 512m unless set. */
    public NodeBuilder heap(String size) {
        heap = size;
        return this;
    }

    public NodeBuilder jvmOption(String option) {
        jvmOptions.add(option);
        return this;
    }

    /** Keeps the JVM's optimising compiler, as a timing needs. Without it, a node starts in half the time. */
    public NodeBuilder optimizing() {
        optimizing = true;
        return this;
    }

    /** For a node that wants TLS or a password. The client must be allowed to read the cluster's health. */
    public NodeBuilder connection(Connection how) {
        connection = how;
        return this;
    }

    /** Returns once the node takes requests. */
    public LocalNode start() throws IOException {
        return startCluster(1).get(0);
    }

    /** Returns once this many nodes have formed a cluster. The caller closes each. */
    public List<LocalNode> startCluster(int size) throws IOException {
        List<Integer> ports = freePorts(2 * size);
        List<LocalNode> nodes = new ArrayList<>();
        try {
            for (int i = 0; i < size; i++) {
                Cluster client = connection.to(ports.get(size + i));
                Sandbox sandbox = new Sandbox();
                nodes.add(new LocalNode(sandbox, javaHome, client));
                sandbox.unzip(distribution, name -> LEFT_OUT.stream().noneMatch(name::startsWith));
                setUp(nodes.get(i), settings(i, ports.get(size + i), ports.subList(0, size)));
            }
            LocalNode.start(nodes);
            return nodes;
        } catch (IOException | RuntimeException e) {
            nodes.forEach(LocalNode::close);
            throw e;
        }
    }

    private void setUp(LocalNode node, Map<String, String> allSettings) throws IOException {
        Path config = node.home().resolve("config");
        if (!Files.exists(node.home().resolve("bin/opensearch"))) {
            throw new IllegalArgumentException(distribution + ": not an OpenSearch distribution");
        }
        Files.createDirectories(node.home().resolve("tmp"));
        Files.write(
                config.resolve("opensearch.yml"),
                allSettings.entrySet().stream().map(NodeBuilder::yaml).toList());
        List<String> options = new ArrayList<>(List.of("-Xms" + heap, "-Xmx" + heap, "-XX:-AlwaysPreTouch"));
        if (!optimizing) {
            options.add("-XX:TieredStopAtLevel=1");
        }
        options.addAll(jvmOptions);
        Files.write(Files.createDirectories(config.resolve("jvm.options.d")).resolve("local.options"), options);
        if (!plugins.isEmpty()) {
            node.install(plugins);
        }
        for (Preparation preparation : preparations) {
            preparation.apply(node.home());
        }
        for (Map.Entry<String, String> secret : secrets.entrySet()) {
            node.setSecret(secret.getKey(), secret.getValue());
        }
    }

    private Map<String, String> settings(int node, int httpPort, List<Integer> transportPorts) {
        Map<String, String> all = new LinkedHashMap<>();
        all.put("cluster.name", "gaterr-" + transportPorts.get(0));
        all.put("node.name", "node-" + node);
        all.put("network.host", "127.0.0.1");
        all.put("http.port", Integer.toString(httpPort));
        all.put("transport.port", transportPorts.get(node).toString());
        all.put("cluster.routing.allocation.disk.threshold_enabled", "false");
        if (transportPorts.size() == 1) {
            all.put("discovery.type", "single-node");
        } else {
            all.put(
                    "discovery.seed_hosts",
                    transportPorts.stream()
                            .map(port -> "\"127.0.0.1:" + port + "\"")
                            .toList()
                            .toString());
            all.put(
                    "cluster.initial_cluster_manager_nodes",
                    IntStream.range(0, transportPorts.size())
                            .mapToObj(i -> "node-" + i)
                            .toList()
                            .toString());
        }
        all.putAll(settings);
        return all;
    }

    private static String yaml(Map.Entry<String, String> setting) {
        String value = setting.getValue();
        return setting.getKey() + ": "
                + (value.startsWith("[") && value.endsWith("]")
                        ? value
                        : TextNode.valueOf(value).toString());
    }

    /** Each socket stays open until all are chosen, so that no port is chosen twice. */
    private static List<Integer> freePorts(int count) throws IOException {
        if (count == 0) {
            return new ArrayList<>();
        }
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            List<Integer> ports = freePorts(count - 1);
            ports.add(socket.getLocalPort());
            return ports;
        }
    }
}
