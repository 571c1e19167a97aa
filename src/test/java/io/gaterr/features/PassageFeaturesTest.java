// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import static io.gaterr.features.Windows.hit;
import static io.gaterr.features.Windows.list;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.gaterr.ranking.Hit;
import io.gaterr.ranking.SourceKind;
import io.gaterr.ranking.Window;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PassageFeaturesTest {
    private static final Hit FILM = hit("Night Ferry (film)", "Night Ferry was directed by Ada Voss.", 8);
    private static final Hit BOAT = hit("Ferry", "A ferry is a boat.", 4);
    private static final Hit DIRECTOR = hit("Ada Voss", "Ada Voss was born in Kell.", 2);
    private static final String QUESTION = "Where was the director of Night Ferry born?";
    private static final Window WINDOW = Windows.of(
            list(SourceKind.FIRST_STAGE, FILM, BOAT, DIRECTOR),
            list(SourceKind.QUERY, BOAT, DIRECTOR),
            list(SourceKind.LINKS, DIRECTOR));

    /** The film weighs 1 for its rank and 2 for being named, the boat 1/2, and the director 1/3. */
    static Stream<Arguments> evidence() {
        // One passage holds each of "director", "night" and "born". Two hold "ferry".
        double total = 3 * Math.log(4 / 1.5) + Math.log(4 / 2.5);
        double rare = Math.log(4 / 1.5) / total;
        double ferry = Math.log(4 / 2.5) / total;
        return Stream.of(
                arguments("score_h", 1, 0.5, 0.25),
                arguments("score_v", 0, 1, 0.5),
                arguments("score_links", 0, 0, 1),
                arguments("rank_h", 0, 1, 2),
                arguments("rank_v", -1, 0, 1),
                arguments("rank_links", -1, -1, 0),
                arguments("position", 0, 1, 2),
                arguments("title_named", 1, 0, 0),
                arguments("title_in_question", 1, 1, 0),
                arguments("question_in_passage", 2 * rare + ferry, ferry, rare),
                arguments("names_in_passage", 1, ferry / (rare + ferry), 0),
                arguments("plain_terms_in_passage", 0.5, 0, 0.5),
                arguments("pairs", 1, 0, 0),
                arguments("question_in_pairs", ferry, 0, 0),
                arguments("title_terms", 2, 1, 2),
                arguments("text_words", 7, 5, 6),
                arguments("question_terms", 4, 4, 4),
                arguments("question_compares", 0, 0, 0),
                arguments("others_named", 0, 1, 1),
                arguments("namesakes", 0, 0, 0),
                arguments("coverage_less_best", rare + ferry, -2 * rare, -rare - ferry),
                arguments("rest_in_passage", 0, 0, 1),
                arguments("new_terms", 2 * rare + ferry, 0, rare),
                arguments("left_by_named", rare, rare, rare),
                arguments("covered_by_others", 0, 1, 0),
                arguments("title_covered_by_others", 0, 1, 0),
                arguments("links_in", 0, 0, 3),
                arguments("links_out", 1 / 3.0, 0, 0),
                arguments("mentions_in", 0, 0, 3),
                arguments("mentions_out", 1 / 3.0, 0, 0),
                arguments("shared_names", 2 / 3.0, 0, 6),
                arguments("chain_coverage", 1, 0, 1));
    }

    @ParameterizedTest
    @MethodSource
    void evidence(String name, double film, double boat, double director) {
        assertThat(column(new Evidence(QUESTION, WINDOW, null), name))
                .containsExactly(new double[] {film, boat, director}, within(1e-9));
    }

    @Test
    void everyEvidenceFeatureIsWorkedByHand() {
        assertThat(evidence().map(each -> (String) each.get()[0]))
                .containsExactlyElementsOf(PassageFeatures.EVIDENCE.names());
    }

    @Test
    void thePapersThirtyThreeComeInItsOrder() {
        float[] query = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
        float[] twos = new float[12];
        Arrays.fill(twos, 2);
        Evidence evidence = new Evidence(QUESTION, WINDOW, new Embeddings(query, List.of(query, query, twos)));
        double[] expected = Stream.of(
                        DoubleStream.of(156 / Math.sqrt(650 * 48), 2, 1, -1, 2),
                        DoubleStream.of(2, 4, 6, 8, 10, 12, 14, 16),
                        DoubleStream.of(-1, 0, 1, 2, 3, 4, 5, 6),
                        IntStream.rangeClosed(1, 12).asDoubleStream())
                .flatMapToDouble(block -> block)
                .toArray();

        assertThat(PassageFeatures.PAPER.row(evidence.candidates().get(2)))
                .hasSize(33)
                .containsExactly(expected, within(1e-9));
    }

    @Test
    void theEncoderComparesAPassageWithTheQueryAndTheTopTwo() {
        Evidence evidence = new Evidence(
                QUESTION,
                WINDOW,
                new Embeddings(
                        new float[] {1, 0}, List.of(new float[] {4, 3}, new float[] {0, 1}, new float[] {3, 4})));

        assertThat(PassageFeatures.ENCODER_EVIDENCE.row(evidence.candidates().get(2)))
                .containsExactly(new double[] {0.6, -0.2, 0.96, 0.8}, within(1e-9));
    }

    @Test
    void passagesOfOneNameAreNamesakesAndUntitledOnesAreNot() {
        Window window = Windows.of(FILM, hit("Night Ferry (novel)", "", 3), hit("", "one", 2), hit("", "two", 1));

        assertThat(column(new Evidence(QUESTION, window, null), "namesakes")).containsExactly(1, 1, 0, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "Где родилась режиссёр фильма Ночной паром?,Ночной паром,Фильм сняла Ада Восс.,Ада Восс,Она родилась в Келле.",
        "夜航船的导演在哪里出生,夜航船,这部电影的导演是沃斯,沃斯,她出生于凯尔",
        "أين ولدت مخرجة عبارة الليل,عبارة الليل,فيلم أخرجته آدا فوس,آدا فوس,ولدت في كيل"
    })
    void theSecondHopShowsInOtherScripts(String question, String film, String plot, String director, String life) {
        Evidence evidence = new Evidence(question, Windows.of(hit(film, plot, 3), BOAT, hit(director, life, 1)), null);

        assertThat(column(evidence, "title_named")).containsExactly(1, 0, 0);
        assertThat(column(evidence, "links_in")).containsExactly(0, 0, 3);
        double[] rest = column(evidence, "rest_in_passage");
        assertThat(rest[1]).isZero();
        assertThat(rest[2]).isPositive();
    }

    @ParameterizedTest
    @MethodSource
    void everyFeatureIsFiniteOnABareWindow(String query) {
        Embeddings zeros = new Embeddings(new float[12], List.of(new float[12]));
        Evidence evidence = new Evidence(query, Windows.of(hit("", query, 0)), zeros);

        assertThat(Arrays.stream(PassageFeatures.ALL.row(evidence.candidates().get(0))))
                .allMatch(Double::isFinite);
        assertThat(Arrays.stream(GateFeatures.ALL.row(new Cutoff(evidence, new double[] {1}, List.of(5)))))
                .allMatch(Double::isFinite);
    }

    static Stream<String> everyFeatureIsFiniteOnABareWindow() {
        return Stream.of(
                "", "the of ?", IntStream.range(0, 200).mapToObj(i -> "W" + i).collect(Collectors.joining(" ")));
    }

    private static double[] column(Evidence evidence, String name) {
        return evidence.candidates().stream()
                .mapToDouble(PassageFeatures.ALL.find(name).orElseThrow().value())
                .toArray();
    }
}
