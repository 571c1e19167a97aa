// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import static java.util.Objects.requireNonNull;

import io.gaterr.encoder.Encoder;
import io.gaterr.flow.Trace;
import io.gaterr.policy.Cell;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Policy;
import io.gaterr.policy.Provenance;
import io.gaterr.policy.Rule;
import io.gaterr.ranking.Passage;
import io.gaterr.ranking.Window;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
                evaluate(folds(), List.of(options), Answers.NONE, steps).get(0);
        Fit fit = fit(samples, List.of(options));
        List<Cell> cells = evaluation.cells().stream()
                .map(report -> cell(fit, report, evaluation.judged()))
                .toList();
        progress.at(steps, steps);
        return new Training(new Policy(provenance(), fit.scorer(), cells), evaluation);
    }

    /** By nested cross-validation: all fitting and choosing is done anew without each of five folds. */
    public Evaluation evaluate(Answers answers) {
        return evaluate(folds(), List.of(options), answers, Folds.COUNT).get(0);
    }

    /** Evaluates each rule under each harm, in place of the options' own. They share folds and fitted models. */
    public List<Evaluation> compare(List<Harm> harms, List<Rule> rules) {
        List<TrainingOptions> variants = harms.stream()
                .flatMap(harm -> rules.stream().map(rule -> options.with(harm, rule)))
                .toList();
        variants.forEach(variant -> Requirements.checkLabels(traces, variant));
        return evaluate(folds(), variants, Answers.NONE, Folds.COUNT);
    }

    /** Fits to all the traces, and measures on other traffic. */
    public Evaluation evaluateOn(List<Trace> test, Answers answers) {
        Requirements.checkLabels(test, options);
        Split split = new Split(samples, Sample.of(test, distiller.features(), encoder));
        return evaluate(List.of(split), List.of(options), answers, 1).get(0);
    }

    /** Each trace's distilled scores, from a scorer that was fitted to the other four folds. */
    public List<double[]> outOfFoldScores() {
        return distiller.crossFit(samples, outerFolds()).stream()
                .sorted(Comparator.comparingInt(scored -> scored.sample().position()))
                .map(Scored::distilled)
                .toList();
    }

    /** @param variants differ from the options in harm and rule only, so one scorer serves them all */
    private List<Evaluation> evaluate(List<Split> splits, List<TrainingOptions> variants, Answers answers, int steps) {
        List<Sample> heldOut =
                splits.stream().flatMap(split -> split.heldOut().stream()).toList();
        boolean judged = Stream.concat(samples.stream(), heldOut.stream())
                .allMatch(sample -> sample.trace().isJudged());
        int needed = Requirements.queriesNeeded(traces, options);
        Map<Cell.Promise, Trial> trials = new LinkedHashMap<>();
        for (TrainingOptions variant : variants) {
            for (Cell.Promise promise : variant.promises()) {
                trials.put(
                        promise,
                        new Trial(promise, judge(promise, judged), grid(promise.rule()), traces.size() >= needed));
            }
        }
        for (int fold = 0; fold < splits.size(); fold++) {
            progress.at(fold, steps);
            Fit fit = fit(splits.get(fold).training(), variants);
            List<Scored> unseen = fit.score(splits.get(fold).heldOut());
            Map<Judge, Contest> contests = new HashMap<>();
            trials.forEach((promise, trial) -> trial.run(
                    contests.computeIfAbsent(judge(promise, judged), judge -> new Contest(fit, judge)), unseen));
        }
        progress.at(splits.size(), steps);
        return variants.stream()
                .map(variant -> new Evaluation(
                        variant.rule(),
                        variant.harm(),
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
                        variant.promises().stream()
                                .map(promise ->
                                        requireNonNull(trials.get(promise)).report(options.tolerance(), answers))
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

    private Fit fit(List<Sample> training, List<TrainingOptions> variants) {
        return Fit.of(
                training,
                distiller,
                variants.stream()
                        .flatMap(variant -> grid(variant.rule()).stream())
                        .anyMatch(design -> design.pcaWidth() > 0));
    }

    private List<Design> grid(Rule rule) {
        return Design.grid(rule, options.recipe(), encoder != null);
    }

    private Judge judge(Cell.Promise promise, boolean judged) {
        return new Judge(promise.harm(), options.teacher(), judged, promise.cutoffs());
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
