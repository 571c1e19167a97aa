// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScoreParserTest {
    static List<JsonNode> listedReplies() throws IOException {
        try (InputStream in = ScoreParserTest.class.getResourceAsStream("llm-replies.jsonl")) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> Json.parse(line).node())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("listedReplies")
    void readsTheListedReplies(JsonNode reply) {
        JsonValue scores = new JsonValue(reply.get("scores"), "scores");
        assertThat(ScoreParser.parse(
                                reply.get("content").asText(""),
                                reply.get("passages").asInt())
                        .orElse(null))
                .isEqualTo(scores.node().isNull() ? null : scores.numbers());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3; 10; 0",
                "3 | 10 | 0",
                "３、１０、０。",
                "(3, 10, 0)",
                "3,\n10,\n0",
                "3\r\n\r\n10\r\n\r\n0",
                "3\t10\t0",
                "- 3\n- 10\n- 0",
                "* 3\n* 10\n* 0",
                "• 3\n• 10\n• 0",
                "[\"3\", \"10\", \"0\"]",
                "[\n  3,\n  10,\n  0\n]",
                "The scores are 3, 10 and 0.",
                "Scores for passages 1, 2, 3: 3, 10, 0",
                "Scores:\n3\n10\n0\n\nI hope it helps.",
                "Here is my answer.\n3,10,0",
                "I would give 3, 10, 0",
                "Sure! 3, 10, 0",
                "<answer>3,10,0</answer>",
                "$\\boxed{3,10,0}$",
                "maybe 1,2,3</think>3,10,0",
                "3,10,0\n\nFinal answer: 3, 10, 0",
                "3,10,0 (passage 2 names the town)",
                "3 out of 10, 10 out of 10, 0 out of 10",
                "Scores [0-10]: 3,10,0",
                "Scores on a scale of [0, 10]: 3,10,0",
                "{\"1\": 3, \"3\": 0, \"2\": 10}",
                "{\"scores\": {\"passage_1\": 3, \"passage_2\": 10, \"passage_3\": 0}}",
                "[{\"id\": 2, \"score\": 10}, {\"id\": 1, \"score\": 3}, {\"score\": 0, \"id\": 3}]",
                "[{\"score\": 3}, {\"score\": 10}, {\"score\": 0}]",
                "[\n {\n \"passage\": 1,\n \"score\": 3\n },\n {\"passage\": 2, \"score\": 10},"
                        + " {\"passage\": 3, \"score\": 0}]",
                "1: 3, 2: 10, 3: 0",
                "1:3,2:10,3:0",
                "[1]: 3, [2]: 10, [3]: 0",
                "[1] 3 [2] 10 [3] 0",
                "1) 3\n2) 10\n3) 0",
                "1 - 3\n2 - 10\n3 - 0",
                "[1] → 3\n[2] → 10\n[3] → 0",
                "**Passage 1:** 3/10\n**Passage 2:** 10/10\n**Passage 3:** 0/10",
                "| Passage | Score |\n|---|---|\n| 1 | 3 |\n| 2 | 10 |\n| 3 | 0 |",
                "[1] Apollo 13: 3\n[2] Voss, Ada: 10\n[3] Rain: 0",
                "[1] Score: 3\n[2] Score: 10\n[3] Score: 0",
                "Passage 1: 3 - of 1962\nPassage 2: 10 (the answer)\nPassage 3: 0. It is off topic.",
                "1. Passage 2: 10\n2. Passage 1: 3\n3. Passage 3: 0",
                "[1] 3\n[2] 10\n[3] 0\n\n3,10,0",
                "3,10,0\n\n[2] 1962 is the year.",
                "3,10,0\n\nPassage 2: 1962.",
                "3,10,0\nIt has 1,500 people."
            })
    void readsOtherClearForms(String reply) {
        assertThat(ScoreParser.parse(reply, 3).orElseThrow()).containsExactly(3, 10, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3,10,0\n\nOr rather:\n4,10,0",
                "3,10,0\nPassage 2: 7",
                "[1] 3\n[2] 10",
                "[1] 3\n[1] 10\n[3] 0",
                "[0] 3\n[1] 10\n[2] 0",
                "[1] 3\n[2] 10\n[4] 0",
                "[1] 3\n[2] 10\n[3] 0\n[4] 1",
                "[1] 3\n[2] 10\n[3] 0\n1,2,3",
                "Ranking: 2, 1, 3",
                "Most relevant passages:\n2, 1, 3",
                "Ranking:\n1. 2\n2. 1\n3. 3",
                "{\"ranking\": [2, 1, 3]}",
                "Scores, sorted: 10, 3, 0",
                "Passages 1, 2, 3 are all unrelated.",
                "I cannot rate passages 1, 2 and 3.",
                "I cannot rate 1, 2, 3",
                "[2], [1], [3]",
                "[1] [2] [3]",
                "2 > 1 > 3",
                "| Rank | Passage |\n|---|---|\n| 1 | 2 |\n| 2 | 1 |\n| 3 | 3 |",
                "1. Passage 2\n2. Passage 1\n3. Passage 3",
                "3,5 10",
                "3,,10,0",
                "3, N/A, 10, 0",
                "N/A, 3, 10, 0",
                "3,10,0,x",
                "3/5, 5/5, 0/5",
                "3/100, 10/100, 0/100",
                "3-4, 10, 0",
                "3, −1, 0",
                "3,10,1e1",
                "3,10,0%",
                "3,10,0...",
                "[1] 3-4\n[2] 10\n[3] 0",
                "[1] 3,5\n[2] 10\n[3] 0",
                "[1] -3\n[2] 10\n[3] 0",
                "3\n10\nx\n0",
                "[{\"title\": \"b\", \"score\": 10}, {\"title\": \"a\", \"score\": 3}, {\"title\": \"c\","
                        + " \"score\": 0}]"
            })
    void refusesWhatCouldMeanSomethingElse(String reply) {
        assertThat(ScoreParser.parse(reply, 3)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"7", "7.", "[7]", "7/10", "Score: 7", "[1] 7", "1. 7", "Passage 1: 7", "{\"score\": 7}"})
    void aLoneScoreIsNotTakenForItsLabel(String reply) {
        assertThat(ScoreParser.parse(reply, 1).orElseThrow()).containsExactly(7);
    }

    @Provide
    Arbitrary<Function<List<Integer>, String>> styles() {
        Arbitrary<Function<List<Integer>, String>> lists = Arbitraries.of(",", ", ", " ", "\n", ",\n", "; ", "，")
                .map(separator ->
                        scores -> scores.stream().map(String::valueOf).collect(Collectors.joining(separator)));
        Arbitrary<Function<List<Integer>, String>> labels = Arbitraries.of(
                        "[#] @", "#. @", "Passage #: @/10", "{\"id\":#,\"score\":@},", "| # | @ |")
                .flatMap(line -> Arbitraries.longs().map(seed -> scores -> labelled(line, scores, seed)));
        return Arbitraries.oneOf(lists, labels)
                .flatMap(style -> Arbitraries.of(
                                "@",
                                "```\n@\n```",
                                "Here are the 20 scores (0-10):\n@",
                                "<think>1,2</think>@\n\nIt was in 1962.")
                        .map(frame -> style.andThen(text -> frame.replace("@", text))));
    }

    private static String labelled(String line, List<Integer> scores, long seed) {
        List<String> lines = IntStream.range(0, scores.size())
                .mapToObj(i -> line.replace("#", "" + (i + 1)).replace("@", "" + scores.get(i)))
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(lines, new Random(seed));
        return String.join("\n", lines);
    }

    @Property(seed = "1", tries = 400)
    void scoresInAnyStyleAreReadBackAndNeverForAnotherCount(
            @ForAll @Size(min = 1, max = 100) List<@IntRange(max = 10) Integer> scores,
            @ForAll("styles") Function<List<Integer>, String> style) {
        String reply = style.apply(scores);
        assertThat(ScoreParser.parse(reply, scores.size()).orElse(null))
                .as(reply)
                .containsExactly(scores.stream().mapToDouble(score -> score).toArray());
        assertThat(ScoreParser.parse(reply, scores.size() + 1)).as(reply).isEmpty();
        if (scores.size() > 1) {
            assertThat(ScoreParser.parse(reply, scores.size() - 1)).as(reply).isEmpty();
        }
    }

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.of(
                        "1",
                        "2",
                        "10",
                        "99999999999",
                        ",",
                        " ",
                        "\n",
                        ".",
                        "-",
                        ":",
                        "[",
                        "]",
                        "{",
                        "}",
                        "$",
                        "\\",
                        "id",
                        "score")
                .list()
                .ofMaxSize(12)
                .map(pieces -> String.join("", pieces));
    }

    @Property(seed = "1", tries = 2000)
    void noiseGivesScoresInRangeOrNone(@ForAll("noise") String reply, @ForAll @IntRange(min = 1, max = 2) int count) {
        ScoreParser.parse(reply, count)
                .ifPresent(scores ->
                        assertThat(Arrays.stream(scores)).hasSize(count).allMatch(score -> score >= 0 && score <= 10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,", "1\n", "1", " ", "{", "[1]", "[1] a", "<think>", "{id:1,"})
    void aModelStuckInALoopIsRefused(String piece) {
        assertThat(ScoreParser.parse(piece.repeat(30_000 / piece.length()), 3)).isEmpty();
        assertThat(ScoreParser.parse(piece.repeat(1_000_000 / piece.length()), 3))
                .isEmpty();
    }
}
