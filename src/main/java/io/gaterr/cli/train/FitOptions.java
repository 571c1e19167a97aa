// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.train;

import static java.util.Objects.requireNonNullElse;

import io.gaterr.cli.files.TraceFile;
import io.gaterr.flow.Trace;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Rule;
import io.gaterr.policy.Teacher;
import io.gaterr.train.Recipe;
import io.gaterr.train.TrainingOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that {@code train} and {@code evaluate} share. */
final class FitOptions {
    @Parameters(paramLabel = "TRACES", arity = "1..*", description = "Files of traces, which are pooled.")
    private List<Path> files;

    @Option(
            names = "--k",
            paramLabel = "K",
            split = ",",
            defaultValue = "1,5,10",
            description = "A cell for each cutoff. Join cutoffs, as in 1+5, for one cell that defends them all."
                    + " Default: ${DEFAULT-VALUE}.")
    private List<String> cells;

    @Option(
            names = "--budget",
            paramLabel = "SHARE",
            converter = Share.class,
            defaultValue = "1%",
            description = "The share of all searches that skipping may harm. Default: 1%%.")
    private double budget;

    @Option(
            names = "--confidence",
            paramLabel = "SHARE",
            converter = Share.class,
            description = "Keep the budget with this probability, such as 0.9, and not just on average. Half the"
                    + " queries are then kept for the threshold alone.")
    private @Nullable Double confidence;

    @Option(
            names = "--harm",
            paramLabel = "HARM",
            description = "target: a judged passage is lost. teacher: one that the LLM scored at the bar is."
                    + " Default: target if every trace is judged, else teacher.")
    private @Nullable Harm harm;

    @Option(
            names = "--bar",
            paramLabel = "SCORE",
            description = "The least reranker score of a passage that matters. Default: 8, for scores of 0 to 10.")
    private @Nullable Double bar;

    @Option(
            names = "--rule",
            paramLabel = "RULE",
            defaultValue = "conformal",
            description = "How to set the threshold: conformal (default), or the paper's coverage or budget.")
    private Rule rule;

    @Option(
            names = "--tolerance",
            paramLabel = "SHARE",
            converter = Share.class,
            defaultValue = "1%",
            description = "A cell that loses more held-out coverage than this ships inactive. Default: 1%%.")
    private double tolerance;

    @Option(
            names = "--features",
            paramLabel = "SET",
            defaultValue = "evidence",
            description = "evidence (default), or paper, which needs --encoder.")
    private Recipe recipe;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the folds. Default: 0.")
    private long seed;

    @Mixin
    private EncoderOptions encoder;

    /** Traces, and how to train on them. */
    record Job(List<Trace> traces, TrainingOptions options) {}

    Job read(PrintWriter notes) throws IOException {
        List<List<Integer>> cutoffs = cells.stream().map(FitOptions::cutoffs).toList();
        List<Trace> all = new ArrayList<>();
        for (Path file : files) {
            all.addAll(TraceFile.read(file));
        }
        long judged = all.stream().filter(Trace::isJudged).count();
        if (harm == null && judged > 0 && judged < all.size()) {
            notes.println("Only " + judged + " of " + all.size()
                    + " traces are judged, so harm is teacher. --harm target would train on those alone.");
        }
        Harm chosen = requireNonNullElse(harm, judged == all.size() ? Harm.TARGET : Harm.TEACHER);
        TrainingOptions options =
                new TrainingOptions(cutoffs, chosen, teacher(all), rule, budget, confidence, tolerance, recipe, seed);
        return new Job(usable(all, chosen, notes), options);
    }

    List<Path> files() {
        return files;
    }

    EncoderOptions encoder() {
        return encoder;
    }

    /** Target harm can be told only of judged traces. */
    static List<Trace> usable(List<Trace> traces, Harm harm, PrintWriter notes) {
        List<Trace> kept = traces.stream()
                .filter(trace -> harm == Harm.TEACHER || trace.isJudged())
                .toList();
        if (kept.isEmpty()) {
            throw new IllegalArgumentException(
                    "no trace has [targets]: collect them with --qrels, or use --harm teacher");
        }
        if (kept.size() < traces.size()) {
            notes.println("Leaving out " + (traces.size() - kept.size()) + " traces that have no targets.");
        }
        return kept;
    }

    private Teacher teacher(List<Trace> traces) {
        if (bar != null) {
            return new Teacher(bar);
        }
        DoubleSummaryStatistics scores = traces.stream()
                .flatMapToDouble(trace -> Arrays.stream(trace.llmScores()))
                .filter(score -> !Double.isNaN(score))
                .summaryStatistics();
        if (scores.getMin() < 0 || scores.getMax() > 10 || scores.getMax() < Teacher.DEFAULT.bar()) {
            throw new IllegalArgumentException("the reranker's scores run from " + scores.getMin() + " to "
                    + scores.getMax() + ", not from 0 to 10: give --bar, the least score of a passage that matters");
        }
        return Teacher.DEFAULT;
    }

    private static List<Integer> cutoffs(String cell) {
        if (!cell.strip().matches("\\d{1,9}(\\+\\d{1,9})*")) {
            throw new IllegalArgumentException("--k must be like 1,5,10 or 1+5, but has [" + cell + "]");
        }
        return Arrays.stream(cell.strip().split("\\+", -1))
                .map(Integer::valueOf)
                .toList();
    }
}
