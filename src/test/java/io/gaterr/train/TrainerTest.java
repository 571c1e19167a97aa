// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.gaterr.features.Evidence;
import io.gaterr.features.PassageFeatures;
import io.gaterr.flow.Trace;
import io.gaterr.policy.Cell;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Policy;
import io.gaterr.policy.PolicyWriter;
import io.gaterr.policy.Rule;
import io.gaterr.policy.Teacher;
import io.gaterr.ranking.Order;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TrainerTest {
    private static final List<Trace> TRACES = Towns.of(100, 1);
    private static final TrainingOptions OPTIONS = Towns.options(Harm.TARGET, Rule.CONFORMAL);

    @ParameterizedTest
    @EnumSource
    void skipsTheEasyQueriesAndFewOthers(Harm harm) {
        CellReport cell = evaluate(TRACES, Towns.options(harm, Rule.CONFORMAL));

        assertThat(cell.status()).isEqualTo(CellReport.Status.ACTIVE);
        assertThat(IntStream.range(0, TRACES.size()).filter(i -> !Towns.isHard(TRACES.get(i))))
                .isNotEmpty()
                .allMatch(i -> cell.queries().get(i).skipped());
        assertThat(cell.gate().harmed())
                .isLessThan(0.1)
                .isLessThan(cell.baselines().get(Baseline.RANDOM).harmed());
        assertThat(cell.cost().gatedUsd()).isCloseTo(2 * (1 - cell.gate().skipped()), within(1e-9));
    }

    @Test
    void theWholeFitKeepsItsBudgetOnNewTraffic() {
        double harmed = IntStream.range(0, 8)
                .mapToDouble(run -> trainer(Towns.of(100, 10 + run), OPTIONS)
                        .evaluateOn(Towns.of(300, 100 + run), Answers.NONE)
                        .cells()
                        .get(0)
                        .gate()
                        .harmed())
                .average()
                .orElseThrow();

        // To skip every query would harm 0.25.
        assertThat(harmed).isPositive().isLessThan(0.05);
    }

    @ParameterizedTest
    @CsvSource({"CONFORMAL,", "CONFORMAL,0.5", "COVERAGE,", "BUDGET,"})
    void aFoldsOwnLabelsChangeNoneOfItsDecisions(Rule rule, @Nullable Double confidence) {
        TrainingOptions options = new TrainingOptions(
                List.of(List.of(1)), Harm.TARGET, Teacher.DEFAULT, rule, 0.05, confidence, 0.1, Recipe.EVIDENCE, 0);
        List<CellReport.Query> before = evaluate(TRACES, options).queries();
        List<Trace> relabelled = IntStream.range(0, TRACES.size())
                .mapToObj(i ->
                        before.get(i).fold() == 0 ? Towns.answeredBy(TRACES.get(i), i % Towns.WINDOW) : TRACES.get(i))
                .toList();

        List<CellReport.Query> after = evaluate(relabelled, options).queries();

        assertThat(decisions(after, 0)).hasSize(20).isEqualTo(decisions(before, 0));
        assertThat(decisions(after, 1)).isNotEqualTo(decisions(before, 1));
    }

    @Test
    void theSameTracesInAnyOrderAndTheSameSeedGiveTheSamePolicy() {
        List<Trace> shuffled = new ArrayList<>(TRACES);
        Collections.shuffle(shuffled, new Random(1));

        assertThat(file(TRACES, OPTIONS))
                .isEqualTo(file(shuffled, OPTIONS))
                .isNotEqualTo(file(TRACES, OPTIONS.withSeed(1)));
    }

    @Test
    void withTooFewQueriesItSaysHowManyAreNeededAndSkipsNothing() {
        Trainer.Training training =
                trainer(TRACES, TrainingOptions.defaults(Harm.TARGET)).train();

        assertThat(training.evaluation().queriesNeeded()).isEqualTo(124);
        assertThat(training.evaluation().cells())
                .allMatch(cell -> cell.status() == CellReport.Status.TOO_FEW_QUERIES
                        && cell.gate().skipped() == 0);
        assertThat(training.policy().cells()).hasSize(3).noneMatch(Cell::active);
    }

    @Test
    void aCellThatLosesMoreCoverageThanTheToleranceShipsInactive() {
        Policy policy = trainer(
                        TRACES,
                        new TrainingOptions(
                                List.of(List.of(1), List.of(6)),
                                Harm.TARGET,
                                Teacher.DEFAULT,
                                Rule.CONFORMAL,
                                0.2,
                                null,
                                0.01,
                                Recipe.EVIDENCE,
                                0))
                .train()
                .policy();
        Trace easy = TRACES.stream()
                .filter(trace -> !Towns.isHard(trace))
                .findFirst()
                .orElseThrow();
        Evidence evidence = new Evidence(easy.query(), easy.window(), null);

        assertThat(policy.cellFor(1).heldOut().coverageChange()).isLessThan(-0.01);
        assertThat(policy.decide(evidence, 1).pHarm())
                .isLessThan(policy.cellFor(1).threshold());
        assertThat(policy.decide(evidence, 1).skips()).isFalse();
        assertThat(policy.decide(evidence, 6).skips()).isTrue();
    }

    @Test
    void aCellOfSeveralCutoffsCountsHarmAtAny() {
        Trace trace = Towns.answeredBy(TRACES.get(0), 2);
        Sample sample =
                Sample.of(List.of(trace), PassageFeatures.EVIDENCE, null).get(0);
        Order merged = Order.merged(Towns.WINDOW);

        for (Harm harm : Harm.values()) {
            assertThat(new Judge(harm, Teacher.DEFAULT, true, List.of(3, 5)).effect(sample, merged))
                    .isEqualTo(new Judge.Effect(false, false, 0, false));
            assertThat(new Judge(harm, Teacher.DEFAULT, true, List.of(1, 5)).effect(sample, merged))
                    .isEqualTo(new Judge.Effect(true, true, -0.5, true));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.1,0,0.5", "1.5,-9,0"})
    void scoresOfAnotherScaleGiveTheSameDecisions(double factor, double offset, double bar) {
        List<Trace> rescaled = TRACES.stream()
                .map(trace -> Towns.rescaled(trace, score -> factor * score + offset))
                .toList();
        TrainingOptions options = new TrainingOptions(
                List.of(List.of(1)),
                Harm.TEACHER,
                new Teacher(bar),
                Rule.CONFORMAL,
                0.05,
                null,
                0.1,
                Recipe.EVIDENCE,
                0);

        assertThat(evaluate(rescaled, options).queries())
                .isEqualTo(evaluate(TRACES, Towns.options(Harm.TEACHER, Rule.CONFORMAL))
                        .queries());
    }

    @Test
    void aTraceCountsAsOftenAsItsWeightSays() {
        List<Trace> weighted = TRACES.stream()
                .map(trace -> trace.weighted(Towns.isHard(trace) ? 3 : 1))
                .toList();
        double easy = TRACES.stream().filter(trace -> !Towns.isHard(trace)).count();

        CellReport cell = evaluate(weighted, OPTIONS);

        assertThat(cell.gate().skipped() - easy / (easy + 3 * (TRACES.size() - easy)))
                .isBetween(-1e-9, 0.12);
        assertThat(Requirements.queriesNeeded(weighted, OPTIONS))
                .isGreaterThan(Requirements.queriesNeeded(TRACES, OPTIONS));
    }

    @Test
    void comparedVariantsAreWhatEachGivesAlone() {
        List<Evaluation> both =
                trainer(TRACES, OPTIONS).compare(List.of(Harm.TEACHER, Harm.TARGET), List.of(Rule.CONFORMAL));

        assertThat(both).extracting(Evaluation::harm).containsExactly(Harm.TEACHER, Harm.TARGET);
        assertThat(both.get(1).cells()).containsExactly(evaluate(TRACES, OPTIONS));
    }

    @Test
    void refusesTracesThatItCanLearnNothingFrom() {
        assertRefused(trace -> Towns.asking(trace, "the same"), "at least 10 queries");
        assertRefused(trace -> trace.labelled("", Set.of()), "needs [targets]");
        assertRefused(trace -> trace.labelled("", Set.of("other-" + trace.id())), "the documents' ids");
        assertRefused(trace -> Towns.rescaled(trace, score -> score / 10), "[bar]");
    }

    private static void assertRefused(UnaryOperator<Trace> change, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> trainer(TRACES.stream().map(change).toList(), OPTIONS))
                .withMessageContaining(message);
    }

    private static List<String> decisions(List<CellReport.Query> queries, int fold) {
        return queries.stream()
                .filter(query -> query.fold() == fold)
                .map(query -> query.id() + " " + query.pHarm() + " " + query.skipped())
                .toList();
    }

    private static String file(List<Trace> traces, TrainingOptions options) {
        return PolicyWriter.write(trainer(traces, options).train().policy());
    }

    private static CellReport evaluate(List<Trace> traces, TrainingOptions options) {
        return trainer(traces, options).evaluate(Answers.NONE).cells().get(0);
    }

    private static Trainer trainer(List<Trace> traces, TrainingOptions options) {
        return new Trainer(traces, options, null, Progress.NONE);
    }
}
