// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.collect;

import io.gaterr.cli.Main;
import io.gaterr.cli.cluster.ClusterOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "collect",
        description = {
            "Runs queries through a cluster with its reranker on, and records traces to train on.",
            "Each distinct query costs one call. Run it again to resume: no recorded call is paid twice."
        })
public final class CollectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ClusterOptions cluster;

    @Mixin
    private QueryOptions queries;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The traces, which are added to if the file exists.")
    private Path out;

    @Override
    public Integer call() throws IOException {
        return queries.collect(
                        cluster.connect(),
                        out,
                        spec.commandLine().getOut(),
                        spec.commandLine().getErr())
                ? 0
                : Main.FAILED;
    }
}
