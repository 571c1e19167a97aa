// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.SecuredCluster.admin;
import static io.gaterr.it.SecuredCluster.as;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.cli.Invocation;
import io.gaterr.cli.Main;
import io.gaterr.cli.cluster.LocalNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line against the real security plugin, in a process of its own since it reads the environment. */
class SecuredCommandLineIT {
    @TempDir
    private Path folder;

    @BeforeEach
    void reset() throws IOException {
        SecuredCluster.reset();
        Files.writeString(folder.resolve("queries.txt"), "harbour at dawn\nharbour at night\n");
    }

    @Test
    void aTrainerCollectsWithAPasswordAndAPrivateCa() throws IOException {
        collect("gaterr_train", "--index", "books", "--queries", "queries.txt").succeeds();

        assertThat(Files.readAllLines(folder.resolve("traces.jsonl"))).hasSize(2);
    }

    @Test
    void aUserWithoutTheRightIsToldWhichItIs() throws IOException {
        collect("gaterr_monitor", "--index", "books", "--queries", "queries.txt")
                .fails(1, "403", "indices:data/read/search");
    }

    @Test
    void aReaderOfTheLogCollectsFromIt() throws IOException {
        admin().copyPolicy("default", "shadowed");
        admin().set("'plugins.gaterr.log':{'sample_rate':1,'include_text':true}");
        as("gaterr_search")
                .search(
                        "/books/_search",
                        "{%s,'rescore':{'gaterr':{'mode':'shadow','policy':'shadowed'}}}",
                        Books.QUERY);
        SecuredCluster.awaitRecord("gaterr_log", "policy:shadowed");

        collect("gaterr_log", "--from-log", "--policy", "shadowed").succeeds();

        assertThat(Files.readAllLines(folder.resolve("traces.jsonl")))
                .singleElement()
                .asString()
                .contains("harbour lights");
    }

    private Invocation collect(String user, String... options) throws IOException {
        LocalNode node = SecuredCluster.nodes().get(0);
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getProperty("java.class.path"))
                        .map(entry -> Path.of(entry).toAbsolutePath().toString())
                        .collect(Collectors.joining(File.pathSeparator)),
                Main.class.getName(),
                "collect",
                "--url",
                node.url().toString(),
                "--ca-cert",
                node.home().resolve("config/node.pem").toString(),
                "--out",
                "traces.jsonl");
        command.command().addAll(List.of(options));
        command.environment()
                .putAll(Map.of("OPENSEARCH_USERNAME", user, "OPENSEARCH_PASSWORD", SecuredCluster.PASSWORD));
        Process process =
                command.directory(folder.toFile()).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Invocation(process.onExit().join().exitValue(), output, output);
    }
}
