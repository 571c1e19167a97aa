// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import static java.util.Objects.requireNonNull;

import io.gaterr.model.Logistic;
import io.gaterr.policy.Cell;
import io.gaterr.policy.Fallback;
import io.gaterr.policy.Gate;
import io.gaterr.ranking.Order;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** One cell under one rule, tried fold by fold on held-out queries beside its baselines and other budgets. */
final class Trial {
    private static final List<Double> BUDGET_FACTORS = List.of(0.5, 1.0, 2.0);

    private final Cell.Promise promise;
    private final Judge judge;
    private final List<Design> grid;
    private final boolean maySkip;
    private final List<CellReport.FoldChoice> choices = new ArrayList<>();
    private final Map<Double, List<Ruling>> byBudget = new TreeMap<>();
    private final Map<Baseline, List<Ruling>> baselines = new EnumMap<>(Baseline.class);

    /** @param maySkip false if there are too few queries for the budget */
    Trial(Cell.Promise promise, Judge judge, List<Design> grid, boolean maySkip) {
        this.promise = promise;
        this.judge = judge;
        this.grid = grid;
        this.maySkip = maySkip;
    }

    /** Adds the next fold. */
    void run(Contest contest, List<Scored> heldOut) {
        for (double factor : BUDGET_FACTORS) {
            double budget = factor * promise.budget();
            if (budget < 1) {
                add(byBudget, budget, apply(contest.choose(grid, promise.withBudget(budget)), heldOut));
            }
        }
        add(baselines, Baseline.SCORE_GAP, apply(contest.choose(Design.scoreGap(), promise), heldOut));
        add(baselines, Baseline.BEST_FIXED_ACTION, apply(contest.choose(Design.fixedActions(), promise), heldOut));
        add(baselines, Baseline.ALWAYS_FIRST_STAGE, fixed(Fallback.FIRST_STAGE, heldOut, effect -> true));
        add(baselines, Baseline.ALWAYS_DISTILLED, fixed(Fallback.DISTILLED, heldOut, effect -> true));
        add(baselines, Baseline.ORACLE_FIRST_STAGE, fixed(Fallback.FIRST_STAGE, heldOut, effect -> !effect.harmed()));
        add(baselines, Baseline.ORACLE_DISTILLED, fixed(Fallback.DISTILLED, heldOut, effect -> !effect.harmed()));
        Contest.Choice choice = contest.choose(grid, promise);
        Design design = choice.design();
        choices.add(new CellReport.FoldChoice(
                design.fallback(),
                design.label(),
                design.learner(),
                design.pcaWidth(),
                choice.threshold(),
                choice.skipped(),
                choice.change()));
    }

    CellReport report(double tolerance, Answers answers) {
        List<Ruling> rulings = requireNonNull(byBudget.get(promise.budget()));
        Tally tally = Tally.of(rulings);
        Map<Baseline, Tally> others = new EnumMap<>(Map.of(Baseline.RANDOM, Tally.atRandom(rulings, tally.skipped())));
        baselines.forEach((baseline, theirs) -> others.put(baseline, Tally.of(theirs)));
        return new CellReport(
                promise,
                CellReport.Status.of(maySkip, tally, tolerance),
                tally,
                Ruling.mean(rulings, ruling -> ruling.skipped() ? ruling.pHarm() : 0),
                Lift.of(rulings, judge),
                Calibration.of(rulings),
                CellReport.Cost.of(rulings),
                answers.replay(rulings, promise.cutoffs()),
                others,
                byBudget.entrySet().stream()
                        .map(each -> new CellReport.AtBudget(each.getKey(), Tally.of(each.getValue())))
                        .toList(),
                CellReport.CoverageAtK.of(rulings, judge),
                List.copyOf(choices),
                rulings.stream()
                        .sorted(Comparator.comparingInt(
                                ruling -> ruling.sample().position()))
                        .map(CellReport.Query::of)
                        .toList());
    }

    private List<Ruling> apply(Contest.Choice choice, List<Scored> heldOut) {
        Gate gate = choice.gate();
        return heldOut.stream()
                .map(query -> {
                    double logOdds = gate.model().logOdds(gate.inputs().row(query.at(promise.cutoffs())));
                    double pHarm = gate.platt().probability(logOdds);
                    return rule(
                            query,
                            choice.design().fallback(),
                            logOdds,
                            pHarm,
                            effect -> maySkip && pHarm <= choice.threshold());
                })
                .toList();
    }

    private List<Ruling> fixed(Fallback fallback, List<Scored> heldOut, Predicate<Judge.Effect> skips) {
        return heldOut.stream()
                .map(query -> rule(query, fallback, Double.NaN, Double.NaN, skips))
                .toList();
    }

    private Ruling rule(Scored query, Fallback fallback, double logOdds, double pHarm, Predicate<Judge.Effect> skips) {
        Order order = fallback.order(query.distilled());
        Judge.Effect effect = judge.effect(query.sample(), order);
        return new Ruling(
                query.sample(),
                choices.size(),
                fallback,
                order,
                effect,
                Logistic.sigmoid(logOdds),
                pHarm,
                skips.test(effect));
    }

    private static <K> void add(Map<K, List<Ruling>> all, K key, List<Ruling> more) {
        all.computeIfAbsent(key, absent -> new ArrayList<>()).addAll(more);
    }
}
