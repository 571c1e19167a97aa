// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.train;

import io.gaterr.cli.files.JsonLines;
import io.gaterr.cli.files.TextFile;
import io.gaterr.cli.files.TraceFile;
import io.gaterr.flow.Trace;
import io.gaterr.train.Answers;
import io.gaterr.train.Evaluation;
import io.gaterr.train.Trainer;
import io.gaterr.train.report.TextReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Reports what {@code train} with the same options would achieve. */
@Command(name = "evaluate", description = "Measures a way of training on held-out queries, beside its baselines.")
public final class EvaluateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private FitOptions fit;

    @Option(
            names = "--test",
            paramLabel = "FILE",
            description = "Train on all of TRACES and measure on these, in place of five folds.")
    private @Nullable Path test;

    @Option(
            names = "--answers",
            paramLabel = "FILE",
            description = "Replay answer F1 from JSON lines with id, k, gold, llm, and first_stage or distilled.")
    private @Nullable Path answersFile;

    @Mixin
    private ReportOptions reports;

    @Override
    public Integer call() throws IOException {
        ReportOptions.checkOutputs(
                reports.files(),
                Stream.concat(fit.files().stream(), Stream.of(test, answersFile).filter(Objects::nonNull))
                        .toList());
        PrintWriter notes = spec.commandLine().getErr();
        FitOptions.Job job = fit.read(notes);
        List<Trace> others = test == null
                ? List.of()
                : FitOptions.usable(TraceFile.read(test), job.options().harm(), notes);
        Set<String> trainedOn = job.traces().stream().map(Trace::query).collect(Collectors.toSet());
        long seen = others.stream()
                .filter(trace -> trainedOn.contains(trace.query()))
                .count();
        if (seen > 0) {
            notes.println(seen + " queries of --test are among the training queries, which flatters the result.");
        }
        Answers answers = answersFile == null
                ? Answers.NONE
                : new Answers(JsonLines.read(TextFile.read(answersFile), Answers.Entry::read));
        Evaluation evaluation = fit.encoder()
                .with(Stream.concat(job.traces().stream(), others.stream()).toList(), encoder -> {
                    try (Bar bar = new Bar("Evaluating")) {
                        Trainer trainer = new Trainer(job.traces(), job.options(), encoder, bar);
                        return others.isEmpty() ? trainer.evaluate(answers) : trainer.evaluateOn(others, answers);
                    }
                });
        if (answersFile != null && evaluation.cells().stream().allMatch(cell -> cell.answers() == null)) {
            notes.println(answersFile
                    + ": no line has the [id] of a held-out query, a [k] of --k and the answer that was served.");
        }
        spec.commandLine().getOut().append(TextReport.full(evaluation)).flush();
        reports.write(evaluation);
        return 0;
    }
}
