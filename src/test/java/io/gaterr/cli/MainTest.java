// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.replay.ReplayServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class MainTest {
    @TempDir
    Path folder;

    static Stream<String> commands() {
        return names(Main.commandLine());
    }

    private static Stream<String> names(CommandLine command) {
        return Stream.concat(
                Stream.of(command.getCommandSpec().qualifiedName()),
                command.getSubcommands().values().stream().flatMap(MainTest::names));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandHasHelpWithItsExitCodes(String command) {
        Object[] arguments =
                Stream.of((command + " --help").split(" ", -1)).skip(1).toArray();
        assertThat(Invocation.of(arguments).succeeds().out()).contains("Usage: " + command, "Exit codes:");
    }

    @Test
    void noArgumentsShowTheCommands() {
        Invocation.of().fails(Main.BAD_INPUT, "demo", "collect", "train");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        colect | Did you mean: gaterr collect
        bench | subcommand
        bench quality | --data
        bench quality --data x --windows graph | --windows
        bench quality --data nowhere | nowhere: no such file or folder
        demo --llm-url http://127.0.0.1:1/v1 | --model
        demo --llm-url 127.0.0.1 --model m | --llm-url must be like
        demo --limit 0 | --limit must be 1 or more
        demo --data src | src: not a BEIR folder
        demo --opensearch-zip nowhere.zip | nowhere.zip: no such file
        replay --port 70000 | --port must be
        replay --port many | --port
        collect --out t | --from-log
        collect --out t --index i | --queries
        collect --out t --index i --queries q --from-log | mutually exclusive
        collect --out t --index i --queries nowhere.csv | nowhere.csv: no such file
        collect --out t --index i --queries src | src: a folder
        collect --out t --index i --queries q --concurrency 0 | --concurrency
        collect --out t --from-log --since yesterday | --since must be like
        collect --out t --from-log --url 127.0.0.1:1 | --url must be like
        evaluate nowhere.jsonl | nowhere.jsonl: no such file
        evaluate pom.xml | pom.xml, line 1: not valid JSON
        """)
    void aMistakeIsNamedWithNoStackTrace(String arguments, String message) {
        Invocation.of((Object[]) arguments.split(" ", -1)).fails(Main.BAD_INPUT, message);
    }

    @Test
    void aPortInUseIsAFailure() throws IOException {
        try (ReplayServer taken = new ReplayServer(List.of(Dataset.sample()))) {
            Invocation.of("replay", "--port", taken.url().getPort()).fails(Main.FAILED, "cannot listen on port");
        }
    }

    @Test
    void aClusterThatHasGoneIsAFailure() throws IOException {
        URI url;
        try (ReplayServer gone = new ReplayServer(List.of(Dataset.sample()))) {
            url = gone.url();
        }
        Path queries = Files.writeString(folder.resolve("q.txt"), "harbour\n");
        Invocation.of("collect", "--url", url, "--index", "i", "--queries", queries, "--out", folder.resolve("t"))
                .fails(Main.FAILED, "no answer from " + url);
    }
}
