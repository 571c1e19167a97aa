// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaterr.model.Platt;
import io.gaterr.policy.Cell;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Rule;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ThresholdsTest {
    private static final Platt IDENTITY = new Platt(1, 0);
    private static final double BUDGET = 0.02;
    private static final int RUNS = 2000;

    @Test
    void conformalKeepsItsBudgetOnAverageAndSpendsIt() {
        // With 250 queries 4 harms are allowed, so the expectation is 5 / 251.
        assertThat(trueHarms(Rule.CONFORMAL, null, 1).average().orElseThrow()).isCloseTo(5 / 251.0, within(0.0005));
    }

    @Test
    void aConfidenceHoldsAsOftenAsItSaysAndAnAverageDoesNot() {
        assertThat(shareWithinBudget(0.9)).isBetween(0.9, 0.98);
        assertThat(shareWithinBudget(null)).isBetween(0.5, 0.6);
    }

    @Test
    void thePapersBudgetRuleBreaksItWhenPredictionsRunLow() {
        assertThat(trueHarms(Rule.BUDGET, null, 1).average().orElseThrow()).isCloseTo(2 * BUDGET, within(0.001));
    }

    @Test
    void weightsUndoALogThatKeptFewOfTheSafestQueries() {
        assertThat(trueHarms(Rule.CONFORMAL, null, 4).average().orElseThrow()).isBetween(BUDGET / 4, BUDGET);
    }

    @Test
    void conformalStopsJustShortOfTheHarmThatIsOneTooMany() {
        List<Risk> risks = IntStream.rangeClosed(1, 9)
                .mapToObj(i -> new Risk(i / 10.0, 1, i % 3 == 0, 0))
                .toList();

        assertThat(choose(Rule.CONFORMAL, 0.09, risks)).isEqualTo(Thresholds.SKIP_NONE);
        assertThat(choose(Rule.CONFORMAL, 0.1, risks)).isEqualTo(Math.nextDown(0.3));
        assertThat(choose(Rule.CONFORMAL, 0.2, risks)).isEqualTo(Math.nextDown(0.6));
        assertThat(choose(Rule.CONFORMAL, 0.4, risks)).isEqualTo(Thresholds.SKIP_ALL);
    }

    @Test
    void budgetAdmitsPredictedHarmUpToItAndEqualPredictionsTogether() {
        List<Risk> risks = DoubleStream.of(0.2, 0.1, 0.5, 0.2)
                .mapToObj(p -> new Risk(p, 1, true, -1))
                .toList();

        assertThat(choose(Rule.BUDGET, 0.02, risks)).isEqualTo(Thresholds.SKIP_NONE);
        assertThat(choose(Rule.BUDGET, 0.1, risks)).isEqualTo(0.1);
        assertThat(choose(Rule.BUDGET, 0.125, risks)).isEqualTo(0.2);
    }

    @Test
    void coverageTakesTheLastStepAtWhichGainsPayForLosses() {
        List<Risk> risks =
                List.of(new Risk(0.11, 1, true, -1), new Risk(0.21, 1, false, 1), new Risk(0.35, 1, true, -1));

        assertThat(choose(Rule.COVERAGE, 0.01, risks)).isCloseTo(0.34, within(1e-12));
    }

    @Test
    void saysHowManyQueriesABudgetNeeds() {
        assertThat(Thresholds.queriesNeeded(0.01, null)).isEqualTo(99);
        assertThat(Thresholds.queriesNeeded(0.01, 0.9)).isEqualTo(230);
        Risk safe = new Risk(0.1, 1, false, 0);
        assertThat(Thresholds.choose(promise(Rule.CONFORMAL, 0.01, 0.9), Collections.nCopies(229, safe), IDENTITY))
                .isZero();
        assertThat(Thresholds.choose(promise(Rule.CONFORMAL, 0.01, 0.9), Collections.nCopies(230, safe), IDENTITY))
                .isOne();
    }

    private static double shareWithinBudget(@Nullable Double confidence) {
        return (double) trueHarms(Rule.CONFORMAL, confidence, 1)
                        .filter(harm -> harm <= BUDGET)
                        .count()
                / RUNS;
    }

    /**
     * A query's chance of harm is uniform on 0 to 1 and is predicted at half that, so a threshold t harms 2 t squared.
     *
     * @param thinning one in so many of the safer half is recorded, with that weight
     */
    private static DoubleStream trueHarms(Rule rule, @Nullable Double confidence, int thinning) {
        Random random = new Random(1);
        return IntStream.range(0, RUNS).mapToDouble(run -> {
            List<Risk> risks = random.doubles(250L * thinning)
                    .filter(chance -> chance >= 0.5 || random.nextInt(thinning) == 0)
                    .mapToObj(chance ->
                            new Risk(chance / 2, chance < 0.5 ? thinning : 1, random.nextDouble() < chance, 0))
                    .toList();
            return 2 * Math.pow(Thresholds.choose(promise(rule, BUDGET, confidence), risks, IDENTITY), 2);
        });
    }

    private static double choose(Rule rule, double budget, List<Risk> risks) {
        return Thresholds.choose(promise(rule, budget, null), risks, IDENTITY);
    }

    private static Cell.Promise promise(Rule rule, double budget, @Nullable Double confidence) {
        return new Cell.Promise(List.of(1), Harm.TARGET, rule, budget, confidence);
    }
}
