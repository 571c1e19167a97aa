// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.cli.Invocation;
import io.gaterr.cli.Main;
import io.gaterr.flow.Trace;
import io.gaterr.json.Json;
import io.gaterr.policy.Cell;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Policy;
import io.gaterr.policy.PolicyReader;
import io.gaterr.policy.Rule;
import io.gaterr.train.Answers;
import io.gaterr.train.Evaluation;
import io.gaterr.train.Progress;
import io.gaterr.train.Towns;
import io.gaterr.train.Trainer;
import io.gaterr.train.TrainingOptions;
import io.gaterr.train.report.Figures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainingCommandsTest {
    private static final List<Trace> TRACES = Towns.of(60, 1);

    @TempDir
    private Path folder;

    private Path traces;
    private Path out;

    @BeforeEach
    void writeTraces() throws IOException {
        traces = Towns.write(folder.resolve("traces.jsonl"), TRACES);
        out = folder.resolve("out.json");
    }

    @Test
    void trainWritesThePolicyThatItsOptionsAskForAndItsReports() throws IOException {
        Path html = folder.resolve("report.html");

        Invocation run = train("--k", "6,1+3", "--budget", "20%", "--confidence", "0.8", "--html", html)
                .succeeds();

        assertThat(policy().cells())
                .extracting(Cell::promise)
                .containsExactly(
                        new Cell.Promise(List.of(1, 3), Harm.TARGET, Rule.CONFORMAL, 0.2, 0.8),
                        new Cell.Promise(List.of(6), Harm.TARGET, Rule.CONFORMAL, 0.2, 0.8));
        assertThat(run.out()).contains("K=6: use the gate. It skips 100.0% of calls");
        assertThat(html).content().contains("K=1+3");
    }

    @Test
    void filesArePooledAndHarmIsTeacherUnlessAllAreJudged() throws IOException {
        Path more = Towns.write(
                folder.resolve("more.jsonl"),
                Towns.of(20, 2).stream()
                        .map(trace -> trace.labelled("", Set.of()))
                        .toList());

        assertThat(train(more, "--k", "1").succeeds().err()).contains("Only 60 of 80 traces are judged");
        assertThat(policy().cellFor(1).promise().harm()).isEqualTo(Harm.TEACHER);
        assertThat(policy().trainedOn().queries()).isEqualTo(80);

        assertThat(train(more, "--k", "1", "--harm", "target").succeeds().err()).contains("Leaving out 20");
        assertThat(policy().trainedOn().queries()).isEqualTo(60);
    }

    @Test
    void scoresOfAnotherScaleNeedABarWhichThePolicyKeeps() throws IOException {
        Towns.write(
                traces,
                TRACES.stream()
                        .map(trace -> Towns.rescaled(trace, score -> score / 10))
                        .toList());

        train().fails(Main.BAD_INPUT, "from 0.0 to 1.0", "--bar");
        train("--k", "1", "--bar", "0.5").succeeds();

        assertThat(policy().trainedOn().teacher().bar()).isEqualTo(0.5);
    }

    @Test
    void evaluateTestsOnOtherTrafficAndReplaysItsAnswers() throws IOException {
        List<Trace> others = Towns.of(30, 2);
        Path answers = Files.write(
                folder.resolve("answers.jsonl"),
                others.stream()
                        .map(trace -> Json.object()
                                .put("id", trace.id())
                                .put("k", 1)
                                .put("gold", "Kell")
                                .put("llm", "Kell")
                                .put("distilled", "port of Kell")
                                .toString())
                        .toList());

        Invocation run = Invocation.of(
                        "evaluate",
                        traces,
                        "--k",
                        "1",
                        "--budget",
                        "5pp",
                        "--test",
                        Towns.write(folder.resolve("test.jsonl"), others),
                        "--answers",
                        answers,
                        "--json",
                        out)
                .succeeds();

        JsonNode cell = Json.parse(Files.readString(out)).node().at("/cells/0");
        double skipped = cell.at("/gate/skipped").asDouble();
        assertThat(run.out()).contains("Trained on 60 queries and tested on 30 others", "Baselines", "Answer F1");
        assertThat(skipped).isStrictlyBetween(0.0, 1.0);
        assertThat(cell.at("/answers/gated").asDouble()).isCloseTo(1 - skipped / 2, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
--budget 1                      | write it like 1% or 0.01
--budget 0%                     | [budget] must lie between
--k five                        | --k must be like
--k 0                           | [k] must be from 1
--k 1,1+5                       | two cells
--rule best                     | --rule
--rule budget --confidence 0.9  | needs the conformal [rule]
--features paper                | need the [encoder]
--bar 11                        | tells no passage from another
--upload ../other               | a policy's name
absent.jsonl                    | absent.jsonl
""")
    void aMistakeIsNamedAndTheOldPolicyStays(String options, String message) throws IOException {
        Files.writeString(out, "old");

        train((Object[]) options.split(" ")).fails(Main.BAD_INPUT, message);

        assertThat(out).hasContent("old");
    }

    @Test
    void aPolicyNeedsAPlaceOfItsOwn() {
        Invocation.of("train", traces).fails(Main.BAD_INPUT, "--out FILE, --upload NAME");
        Invocation.of("train", traces, "--out", traces).fails(Main.BAD_INPUT, "named twice");
    }

    @Test
    void theBenchmarkPrintsWhatEvaluationFinds() {
        List<Trace> some = Towns.of(130, 1);
        List<Trace> others = Towns.of(130, 2);
        StringWriter printed = new StringWriter();

        new GateBench(new TreeMap<>(Map.of("some", some, "others", others)), Map.of(), Towns.ENCODER, List.of(0L))
                .print(new PrintWriter(printed), Set.of(GateBench.Part.TRANSFER));

        Evaluation transfer = new Trainer(others, TrainingOptions.defaults(Harm.TEACHER), null, Progress.NONE)
                .evaluateOn(some, Answers.NONE);
        assertThat(printed.toString().replaceAll(" +", " "))
                .contains("| teacher, conformal | some | "
                        + Figures.percent(transfer.cells().get(0).gate().skipped()));
    }

    private Invocation train(Object... options) {
        return Invocation.of(Stream.concat(Stream.of("train", "--out", out, traces), Stream.of(options))
                .toArray());
    }

    private Policy policy() throws IOException {
        return PolicyReader.read(new ByteArrayInputStream(Files.readAllBytes(out)));
    }
}
