// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.replay;

import io.gaterr.cli.data.Dataset;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "replay", description = "Serves recorded scores as a chat endpoint on loopback, until Ctrl-C.")
public final class ReplayCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "A BEIR folder with llm-scores.jsonl, or a folder of such. Default: the demo's sample.")
    private @Nullable Path data;

    @Option(names = "--port", paramLabel = "N", description = "Default: a free one.")
    private int port;

    @Option(names = "--delay", paramLabel = "MS", description = "Milliseconds to wait before each answer. Default: 0.")
    private int delay;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (port < 0 || port > 65_535 || delay < 0) {
            throw new IllegalArgumentException(
                    delay < 0 ? "--delay must not be negative" : "--port must be from 0 to 65535");
        }
        List<Dataset> sets = data == null ? List.of(Dataset.sample()) : Dataset.readRecorded(Dataset.foldersIn(data));
        PrintWriter out = spec.commandLine().getOut();
        try (ReplayServer server = new ReplayServer(sets, port, Duration.ofMillis(delay))) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> out.println(summary(server.served()))));
            out.println("Replaying recorded scores at " + server.url() + ". Token counts are estimates. Ctrl-C stops.");
            new CountDownLatch(1).await();
        }
        return 0;
    }

    private static String summary(ReplayServer.Served served) {
        return "Served " + served.calls() + " calls. Of their " + served.pairs() + " passages, "
                + (served.pairs() - served.scored()) + " had no recorded score and got 0.";
    }
}
