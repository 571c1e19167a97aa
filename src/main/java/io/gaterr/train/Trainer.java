// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import static java.util.Objects.requireNonNull;

import io.gaterr.encoder.Encoder;
import io.gaterr.flow.Trace;
import io.gaterr.policy.Cell;
import io.gaterr.policy.Policy;
import io.gaterr.policy.Provenance;
import io.gaterr.policy.Rule;
import io.gaterr.policy.Scorer;
import io.gaterr.ranking.Passage;
import io.gaterr.ranking.Window;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits a policy to traces, and measures that same fitting on queries that it has not seen. Uses all cores. */
public final class Trainer {
    private final List<Trace> traces;
    private final TrainingOptions options;
    private final @Nullable Encoder encoder;
    private final Progress progress;
    private final Distiller distiller;
    private final List<Sample> samples;

    /** A policy fitted to all the traces, and the evaluation that decided which of its cells are active. */
    public record Training(Policy policy, Evaluation evaluation) {}

    private record Split(List<Sample> training, List<Sample> heldOut) {}

    /**
     * @param encoder null for a policy that uses none
     * @throws IllegalArgumentException if these traces cannot be trained on with these options; the message says why
     */
    public Trainer(List<Trace> traces, TrainingOptions options, @Nullable Encoder encoder, Progress progress) {
        Requirements.checkTraining(traces, options);
        if (options.recipe() == Recipe.PAPER && encoder == null) {
            throw new IllegalArgumentException("the paper's [features] need the [encoder]");
        }
        this.traces = List.copyOf(traces);
        this.options = options;
        this.encoder = encoder;
        this.progress = progress;
        this.distiller = new Distiller(options.recipe().passageFeatures(encoder != null), options);
        this.samples = Sample.of(traces, distiller.features(), encoder);
    }

    public Training train() {
        int steps = Folds.COUNT + 1;
        Evaluation evaluation =
                evaluate(folds(), List.of(options.rule()), Answers.NONE, steps).get(0);
        Fit fit = fit(samples, List.of(options.rule()));
        List<Cell> cells = evaluation.cells().stream()
                .map(report -> cell(fit, report, evaluation.judged()))
                .toList();
        progress.at(steps, steps);
        return new Training(new Policy(provenance(), fit.scorer(), cells), evaluation);
    }

    /** By nested cross-validation: all fitting and choosing is done anew without each of five folds. */
    public Evaluation evaluate(Answers answers) {
        return evaluate(folds(), List.of(options.rule()), answers, Folds.COUNT).get(0);
    }

    /** Evaluates each of these rules in place of the options' own. They share folds and fitted models. */
    public List<Evaluation> compare(List<Rule> rules) {
        return evaluate(folds(), rules, Answers.NONE, Folds.COUNT);
    }

    /** Fits to all the traces, and measures on other traffic. */
    public Evaluation evaluateOn(List<Trace> test, Answers answers) {
        Requirements.checkLabels(test, options);
        Split split = new Split(samples, Sample.of(test, distiller.features(), encoder));
        return evaluate(List.of(split), List.of(options.rule()), answers, 1).get(0);
    }

    /** Each trace's distilled scores, from a scorer that was fitted to the other four folds. */
    public List<double[]> outOfFoldScores() {
        return distiller.crossFit(samples, outerFolds()).stream()
                .sorted(Comparator.comparingInt(scored -> scored.sample().position()))
                .map(Scored::distilled)
                .toList();
    }

    /** Fitted to all the traces. */
    public Scorer scorer() {
        return distiller.fit(samples);
    }

    private List<Evaluation> evaluate(List<Split> splits, List<Rule> rules, Answers answers, int steps) {
        List<Sample> heldOut =
                splits.stream().flatMap(split -> split.heldOut().stream()).toList();
        boolean judged = Stream.concat(samples.stream(), heldOut.stream())
                .allMatch(sample -> sample.trace().isJudged());
        int needed = Requirements.queriesNeeded(traces, options);
        Map<Cell.Promise, Trial> trials = new HashMap<>();
        for (int fold = 0; fold < splits.size(); fold++) {
            progress.at(fold, steps);
            Fit fit = fit(splits.get(fold).training(), rules);
            List<Scored> unseen = fit.score(splits.get(fold).heldOut());
            for (List<Integer> cutoffs : options.cells()) {
                Judge judge = judge(options.promise(cutoffs, options.rule()), judged);
                Contest contest = new Contest(fit, judge);
                for (Rule rule : rules) {
                    trials.computeIfAbsent(
                                    options.promise(cutoffs, rule),
                                    promise -> new Trial(promise, judge, grid(rule), traces.size() >= needed))
                            .run(contest, unseen);
                }
            }
        }
        progress.at(splits.size(), steps);
        return rules.stream()
                .map(rule -> new Evaluation(
                        rule,
                        options.harm(),
                        options.teacher().bar(),
                        options.budget(),
                        options.confidence(),
                        options.tolerance(),
                        options.recipe(),
                        encoder != null,
                        options.seed(),
                        traces.size(),
                        heldOut.size(),
                        splits.size() == 1,
                        judged,
                        needed,
                        options.cells().stream()
                                .map(cutoffs -> requireNonNull(trials.get(options.promise(cutoffs, rule)))
                                        .report(options.tolerance(), answers))
                                .toList()))
                .toList();
    }

    private Cell cell(Fit fit, CellReport report, boolean judged) {
        Cell.Promise promise = report.promise();
        Contest.Choice choice = new Contest(fit, judge(promise, judged)).choose(grid(promise.rule()), promise);
        Tally heldOut = report.gate();
        return new Cell(
                choice.design().fallback(),
                choice.gate(),
                choice.threshold(),
                report.status() == CellReport.Status.ACTIVE,
                promise,
                new Cell.HeldOut(
                        heldOut.skipped(), heldOut.harmed(), heldOut.teacherHarmed(), heldOut.coverageChange()));
    }

    private Fit fit(List<Sample> training, List<Rule> rules) {
        return Fit.of(
                training,
                distiller,
                rules.stream().flatMap(rule -> grid(rule).stream()).anyMatch(design -> design.pcaWidth() > 0));
    }

    private List<Design> grid(Rule rule) {
        return Design.grid(rule, options.recipe(), encoder != null);
    }

    private Judge judge(Cell.Promise promise, boolean judged) {
        return new Judge(options.harm(), options.teacher(), judged, promise.cutoffs());
    }

    private Folds outerFolds() {
        return new Folds(samples, Sample::group, Folds.COUNT, options.seed());
    }

    private List<Split> folds() {
        Folds folds = outerFolds();
        return IntStream.range(0, Folds.COUNT)
                .mapToObj(fold -> new Split(folds.outside(fold, samples), folds.inside(fold, samples)))
                .toList();
    }

    private Provenance provenance() {
        List<Window> windows = traces.stream().map(Trace::window).toList();
        return new Provenance(
                traces.size(),
                windows.stream()
                        .flatMap(window -> window.passages().stream())
                        .map(Passage::index)
                        .filter(index -> !index.isEmpty())
                        .distinct()
                        .sorted()
                        .toList(),
                windows.stream()
                        .flatMap(window -> window.kinds().stream())
                        .collect(Collectors.toCollection(TreeSet::new)),
                windows.stream().mapToInt(Window::size).max().orElseThrow(),
                options.teacher(),
                encoder == null ? null : encoder.id());
    }
}
