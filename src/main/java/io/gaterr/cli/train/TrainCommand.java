// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.train;

import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.cluster.ClusterOptions;
import io.gaterr.cli.cluster.Reply;
import io.gaterr.cli.files.AtomicFile;
import io.gaterr.policy.Policies;
import io.gaterr.policy.PolicyWriter;
import io.gaterr.train.Trainer;
import io.gaterr.train.report.TextReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Fits a policy, and writes it to a file or stores it in a cluster. */
@Command(
        name = "train",
        description = "Fits a policy to traces. A cell is active only if it did well on held-out queries.")
public final class TrainCommand implements Callable<Integer> {
    private static final String POLICIES = "/_plugins/_gaterr/policies/";

    @Spec
    private CommandSpec spec;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the policy here.")
    private @Nullable Path out;

    @Option(
            names = "--upload",
            paramLabel = "NAME",
            description = "Store the policy under this name in the cluster at --url, where it is live at once.")
    private @Nullable String upload;

    @Mixin
    private FitOptions fit;

    @Mixin
    private ReportOptions reports;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public Integer call() throws IOException {
        if (out == null && upload == null) {
            throw new IllegalArgumentException("say where the policy goes: --out FILE, --upload NAME or both");
        }
        ReportOptions.checkOutputs(
                Stream.concat(Stream.ofNullable(out), reports.files().stream()).toList(), fit.files());
        Cluster cluster = upload == null ? null : reach(upload);
        PrintWriter notes = spec.commandLine().getErr();
        FitOptions.Job job = fit.read(notes);
        Trainer.Training training = fit.encoder().with(job.traces(), encoder -> {
            try (Bar bar = new Bar("Training")) {
                return new Trainer(job.traces(), job.options(), encoder, bar).train();
            }
        });
        spec.commandLine()
                .getOut()
                .append(TextReport.brief(training.evaluation()))
                .flush();
        String policy = PolicyWriter.write(training.policy());
        if (out != null) {
            AtomicFile.write(out, policy);
            notes.println("Wrote " + out);
        }
        reports.write(training.evaluation());
        if (cluster != null && upload != null) {
            cluster.call("PUT", POLICIES + upload, policy);
            notes.println(
                    "Stored it in " + cluster.url() + ". To use it, put \"policy\": \"" + upload + "\" in the clause.");
        }
        return 0;
    }

    /** Fails before the long work if the policy could not be stored after it. */
    private Cluster reach(String name) throws IOException {
        Policies.checkName(name);
        Cluster cluster = clusterOptions.connect();
        Reply reply = cluster.send("GET", POLICIES + name);
        // The name may be new, and a user may be allowed to store policies and not to read them.
        if (!reply.ok() && reply.status() != 404 && reply.status() != 403) {
            throw cluster.refusal("GET " + POLICIES + name, reply);
        }
        return cluster;
    }
}
