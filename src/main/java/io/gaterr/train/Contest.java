// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import static java.util.Objects.requireNonNull;

import io.gaterr.model.Classifier;
import io.gaterr.model.Platt;
import io.gaterr.policy.Cell;
import io.gaterr.policy.Gate;
import io.gaterr.policy.Label;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses one cell's gate and threshold from one training set. Each design is fitted once, however often it competes.
 */
final class Contest {
    private final Fit fit;
    private final Judge judge;
    private final Map<Design, Entry> entries = new HashMap<>();
    private final Map<Design, Gate> gates = new HashMap<>();

    /**
     * The winner.
     *
     * @param skipped the share of the training queries that it skips, which is what it leads one to expect
     * @param change in their coverage
     */
    record Choice(Design design, Gate gate, double threshold, double skipped, double change) {}

    /** A design's out-of-fold predictions, and their calibration. */
    private record Entry(Design design, Platt platt, List<Risk> risks) {}

    Contest(Fit fit, Judge judge) {
        this.fit = fit;
        this.judge = judge;
    }

    /** The design that skips most under the promise; of equals, the first. */
    Choice choose(List<Design> designs, Cell.Promise promise) {
        designs.parallelStream()
                .filter(design -> !entries.containsKey(design))
                .map(this::enter)
                .toList()
                .forEach(entry -> entries.put(entry.design(), entry));
        Entry best = designs.stream()
                .map(design -> requireNonNull(entries.get(design)))
                .reduce((first, next) -> skipped(next, promise) > skipped(first, promise) ? next : first)
                .orElseThrow();
        Design design = best.design();
        Gate gate = gates.computeIfAbsent(
                design,
                absent -> new Gate(
                        fit.inputs(design), design.label(), design.learner().fit(examples(design)), best.platt()));
        List<Risk> risks = fit.reserved().isEmpty()
                ? best.risks()
                : fit.reserved().stream()
                        .map(query -> risk(query, design, gate.pHarm(query.at(judge.cutoffs()))))
                        .toList();
        double threshold = Thresholds.choose(promise, risks, best.platt());
        return new Choice(
                design,
                gate,
                threshold,
                overSkips(risks, threshold, risk -> 1),
                overSkips(risks, threshold, Risk::change));
    }

    private Entry enter(Design design) {
        List<Scored> queries = fit.crossFitted();
        List<Example> examples = examples(design);
        List<Classifier> models = IntStream.range(0, Folds.COUNT)
                .mapToObj(fold -> design.learner().fit(fit.folds().outside(fold, examples)))
                .toList();
        List<Example> outOfFold = new ArrayList<>();
        for (int i = 0; i < queries.size(); i++) {
            Example example = examples.get(i);
            double logOdds = models.get(fit.folds().foldOf(i)).logOdds(example.row());
            outOfFold.add(new Example(
                    new double[] {logOdds}, effect(queries.get(i), design).harmed() ? 1 : 0, example.weight()));
        }
        Platt platt = Ridge.calibrate(outOfFold);
        return new Entry(
                design,
                platt,
                IntStream.range(0, queries.size())
                        .mapToObj(i -> risk(
                                queries.get(i),
                                design,
                                platt.probability(outOfFold.get(i).row()[0])))
                        .toList());
    }

    /** Under either label, 1 is the case in which to call the LLM. */
    private List<Example> examples(Design design) {
        Gate.Inputs inputs = fit.inputs(design);
        return fit.crossFitted().stream()
                .map(query -> {
                    Judge.Effect effect = effect(query, design);
                    boolean call = design.label() == Label.RERANK_HELPS ? effect.harmed() : effect.missed();
                    return new Example(
                            inputs.row(query.at(judge.cutoffs())),
                            call ? 1 : 0,
                            query.sample().weight());
                })
                .toList();
    }

    private Risk risk(Scored query, Design design, double pHarm) {
        Judge.Effect effect = effect(query, design);
        return new Risk(pHarm, query.sample().weight(), effect.harmed(), effect.change());
    }

    private Judge.Effect effect(Scored query, Design design) {
        return judge.effect(query.sample(), design.fallback().order(query.distilled()));
    }

    private static double skipped(Entry entry, Cell.Promise promise) {
        return overSkips(entry.risks(), Thresholds.choose(promise, entry.risks(), entry.platt()), risk -> 1);
    }

    private static double overSkips(List<Risk> risks, double threshold, ToDoubleFunction<Risk> value) {
        return Means.weighted(risks, Risk::weight, risk -> risk.pHarm() <= threshold ? value.applyAsDouble(risk) : 0);
    }
}
