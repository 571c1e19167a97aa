// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.collect;

import static java.util.Objects.requireNonNull;

import io.gaterr.cli.Main;
import io.gaterr.cli.cluster.ClusterOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "collect",
        description = {
            "Records traces to train on, by running queries through a cluster or from its decision log.",
            "Each distinct query costs one call. Run it again to resume: no recorded call is paid twice."
        })
public final class CollectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ClusterOptions cluster;

    @ArgGroup(multiplicity = "1")
    private Input input = new Input();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The traces, which are added to if the file exists.")
    private Path out;

    /** Exactly one of the two is given. */
    private static final class Input {
        @ArgGroup(exclusive = false, heading = "%nFrom queries:%n")
        private @Nullable QueryOptions queries;

        @ArgGroup(exclusive = false, heading = "%nFrom the decision log:%n")
        private @Nullable LogOptions log;
    }

    @Override
    public Integer call() throws IOException {
        PrintWriter results = spec.commandLine().getOut();
        PrintWriter notes = spec.commandLine().getErr();
        if (input.log != null) {
            input.log.collect(cluster.connect(), out, results, notes);
            return 0;
        }
        return requireNonNull(input.queries).collect(cluster.connect(), out, results, notes) ? 0 : Main.FAILED;
    }
}
