// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A real OpenSearch node on loopback, in a temporary folder. Closing it, or the end of this JVM, removes both.
 *
 * <pre>{@code
 * try (LocalNode node = LocalNode.builder(distribution).plugin(zip).start()) {
 *     node.cluster().call("GET", "/_cat/plugins?format=json");
 * }
 * }</pre>
 */
public final class LocalNode implements AutoCloseable {
    private static final Duration START_TIMEOUT = Duration.ofMinutes(5);
    private static final int POLL_MILLIS = 100;
    private static final int LOG_LINES_SHOWN = 20;

    private final Sandbox sandbox;
    private final Path javaHome;
    private final Cluster cluster;
    private @Nullable Process process;
    private int logOfEarlierRuns;

    LocalNode(Sandbox sandbox, Path javaHome, Cluster cluster) {
        this.sandbox = sandbox;
        this.javaHome = javaHome;
        this.cluster = cluster;
    }

    public static NodeBuilder builder(Path distributionZip) {
        return new NodeBuilder(distributionZip);
    }

    public Cluster cluster() {
        return cluster;
    }

    /** The same after a restart. */
    public URI url() {
        return cluster.url();
    }

    public Path home() {
        return sandbox.folder();
    }

    public long pid() {
        return process().pid();
    }

    /** All that the node has printed, over all its runs. */
    public String log() throws IOException {
        return Files.exists(logFile()) ? new String(Files.readAllBytes(logFile()), UTF_8) : "";
    }

    /** Sets a keystore entry. A running node sees it after {@code POST /_nodes/reload_secure_settings}. */
    public void setSecret(String name, String value) throws IOException {
        if (!Files.exists(home().resolve("config/opensearch.keystore"))) {
            finish(sandbox.startUnprivileged(tool("opensearch-keystore", "create")), "");
        }
        finish(sandbox.startUnprivileged(tool("opensearch-keystore", "add", "--stdin", "--force", name)), value + "\n");
    }

    /** Shuts the node down in good order, and keeps its data. */
    public void stop() {
        process().destroy();
        process().onExit().join();
    }

    /** Ends the node as a power cut would, and keeps its data. */
    public void kill() {
        process().destroyForcibly().onExit().join();
    }

    /** Stops the node if it runs, and starts it on the same data and ports. */
    public void restart() throws IOException {
        restart(List.of(this));
    }

    /** Restarts nodes together, as those of one cluster need when fewer than half of them run. */
    public static void restart(List<LocalNode> nodes) throws IOException {
        nodes.forEach(LocalNode::stop);
        start(nodes);
    }

    @Override
    public void close() {
        sandbox.close();
    }

    static void start(List<LocalNode> nodes) throws IOException {
        for (LocalNode node : nodes) {
            node.launch();
        }
        for (LocalNode node : nodes) {
            node.awaitReady(nodes.size());
        }
    }

    void install(List<Path> plugins) throws IOException {
        ProcessBuilder install = tool("opensearch-plugin", "install", "--batch");
        plugins.forEach(zip -> install.command().add(zip.toUri().toString()));
        finish(sandbox.start(install), "");
    }

    private void launch() throws IOException {
        logOfEarlierRuns = log().length();
        process = sandbox.startUnprivileged(script("opensearch")
                .redirectOutput(ProcessBuilder.Redirect.appendTo(logFile().toFile())));
    }

    private void awaitReady(int nodes) throws IOException {
        long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
        while (!ready(nodes)) {
            sandbox.checkOpen();
            if (!process().isAlive() || System.nanoTime() > deadline) {
                throw failure(process(), "the node did not start", log());
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
    }

    /** The log comes first: until the node says that it holds its port, another program might. */
    private boolean ready(int nodes) throws IOException {
        return log().indexOf("] started", logOfEarlierRuns) >= 0
                && cluster.send(
                                "GET",
                                "/_cluster/health?timeout=1s&wait_for_status=yellow&wait_for_nodes=ge(" + nodes + ")")
                        .ok();
    }

    private ProcessBuilder script(String name, String... args) {
        List<String> command =
                new ArrayList<>(List.of(home().resolve("bin").resolve(name).toString()));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeIf(variable -> variable.startsWith("OPENSEARCH_"));
        builder.environment().put("OPENSEARCH_JAVA_HOME", javaHome.toString());
        builder.environment().put("OPENSEARCH_TMPDIR", home().resolve("tmp").toString());
        return builder;
    }

    private ProcessBuilder tool(String name, String... args) {
        ProcessBuilder builder = script(name, args);
        builder.environment().put("OPENSEARCH_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=tmp");
        return builder;
    }

    private void finish(Process tool, String input) throws IOException {
        try (OutputStream in = tool.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String output = new String(tool.getInputStream().readAllBytes(), UTF_8);
        if (tool.onExit().join().exitValue() != 0) {
            throw failure(tool, "the node could not be set up", output);
        }
    }

    private RuntimeException failure(Process failed, String what, String output) {
        // Ctrl-C reaches every process of the terminal's group, and a shell reports it as 130.
        if (!failed.isAlive() && failed.exitValue() == 130) {
            return new CancellationException();
        }
        List<String> lines =
                output.lines().filter(line -> !line.startsWith("\t")).toList();
        return new ClusterException(what + ":\n"
                + String.join("\n", lines.subList(Math.max(0, lines.size() - LOG_LINES_SHOWN), lines.size())));
    }

    private Path logFile() {
        return home().resolve("console.log");
    }

    private Process process() {
        return requireNonNull(process, "the node was never started");
    }
}
