// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaterr.flow.Trace;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Rule;
import io.gaterr.policy.Teacher;
import io.gaterr.train.Answers;
import io.gaterr.train.Evaluation;
import io.gaterr.train.Progress;
import io.gaterr.train.Recipe;
import io.gaterr.train.Towns;
import io.gaterr.train.Trainer;
import io.gaterr.train.TrainingOptions;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportsTest {
    private static final String MARKUP = "<script>alert(\"&\")</script>";
    private static final List<Trace> TRACES = Towns.of(100, 1).stream()
            .map(trace -> Towns.asking(trace, trace.query() + MARKUP).labelled("<b>" + trace.id(), trace.targets()))
            .toList();
    private static final Evaluation GENEROUS = evaluate(0.2, 0.5);

    @Test
    void queriesAndIdsStayTextOnThePage() {
        assertThat(HtmlReport.of(GENEROUS))
                .contains("Harmed at K=1", "&lt;script&gt;alert(&quot;&amp;&quot;)&lt;/script&gt;", "&lt;b&gt;1-")
                .doesNotContain("<script", "<b>1-");
    }

    @Test
    void thePageHoldsItsPlotsAndLoadsNothing() {
        assertThat(HtmlReport.of(GENEROUS))
                .contains("Skipped calls against harm", "Reliability", "Coverage against k", "class=heat")
                .doesNotContain("src=", "href=", "url(", "NaN", "Infinity");
    }

    @Test
    void theJsonsFiguresAreWhatItsQueriesAddUpTo() {
        JsonValue cell = Json.parse(JsonReport.of(GENEROUS))
                .get("cells")
                .list(each -> each)
                .get(0);
        List<JsonValue> skipped = cell.get("queries").list(each -> each).stream()
                .filter(query -> query.get("skipped").bool())
                .toList();
        long harmed = skipped.stream()
                .filter(query -> query.get("harmful_to_skip").bool())
                .count();

        assertThat(cell.get("gate").get("skipped").number()).isEqualTo(skipped.size() / 100.0);
        assertThat(cell.get("gate").get("harmful_skips").number()).isPositive().isEqualTo(harmed);
        assertThat(cell.get("expected_harm").number())
                .isCloseTo(
                        skipped.stream()
                                        .mapToDouble(
                                                query -> query.get("p_harm").number())
                                        .sum()
                                / 100,
                        within(1e-9));
        assertThat(cell.get("baselines").get("oracle_distilled").get("harmed").number())
                .isZero();
        assertThat(cell.get("sensitivity").list(each -> each.get("budget").number()))
                .containsExactly(0.1, 0.2, 0.4);
    }

    @Test
    void theTerminalEndsInWhatToDo() {
        assertThat(lastLine(GENEROUS)).startsWith("K=1: use the gate. It skips");
        assertThat(lastLine(evaluate(0.2, 0.01))).startsWith("K=1: always call the LLM.");
        assertThat(lastLine(evaluate(0.001, 0.01)))
                .startsWith("Collect more queries: this budget needs at least 1249, and there are 100.");
    }

    @Test
    void aBudgetThatBreaksOnOtherTrafficIsCalledOut() {
        List<Trace> misleading = Towns.of(60, 2).stream()
                .map(trace -> Towns.answeredBy(trace, 0))
                .toList();

        assertThat(lastLine(trainer(0.05, 1).evaluateOn(misleading, Answers.NONE)))
                .contains("do not rely on this gate", "Train on the traffic that it will serve.");
    }

    private static String lastLine(Evaluation evaluation) {
        return TextReport.full(evaluation).lines().reduce("", (previous, line) -> line.strip());
    }

    private static Evaluation evaluate(double budget, double tolerance) {
        return trainer(budget, tolerance).evaluate(Answers.NONE);
    }

    private static Trainer trainer(double budget, double tolerance) {
        return new Trainer(
                TRACES,
                new TrainingOptions(
                        List.of(List.of(1)),
                        Harm.TARGET,
                        Teacher.DEFAULT,
                        Rule.CONFORMAL,
                        budget,
                        null,
                        tolerance,
                        Recipe.EVIDENCE,
                        0),
                null,
                Progress.NONE);
    }
}
