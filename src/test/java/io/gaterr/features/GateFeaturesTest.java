// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import static io.gaterr.features.Windows.hit;
import static io.gaterr.features.Windows.list;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaterr.ranking.Hit;
import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.SourceKind;
import io.gaterr.ranking.Window;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GateFeaturesTest {
    private static final RankedList H = list(
            SourceKind.FIRST_STAGE,
            hit("A", "", 14),
            hit("B", "", 12),
            hit("C", "", 10),
            hit("D", "", 8),
            hit("E", "", 6),
            hit("A", "a namesake", 4),
            hit("G", "", 2));
    private static final RankedList V = list(
            SourceKind.KNN,
            hit("B", "", 0.9),
            hit("A", "", 0.7),
            hit("F", "", 0.5),
            hit("C", "", 0.3),
            hit("D", "", 0.1));

    @Test
    void thePapersTwentySevenComeInItsOrder() {
        List<Map.Entry<String, Double>> expected = List.of(
                entry("h_1", 14.0),
                entry("h_2", 12.0),
                entry("h_3", 10.0),
                entry("h_5", 6.0),
                entry("h_gap_2", 2.0),
                entry("h_gap_5", 8.0),
                entry("h_max", 14.0),
                entry("h_mean", 8.0),
                entry("h_std", Math.sqrt(2 * (36 + 16 + 4) / 7.0)),
                entry("v_1", 0.9),
                entry("v_2", 0.7),
                entry("v_5", 0.1),
                entry("v_gap_2", 0.2),
                entry("v_max", 0.9),
                entry("v_mean", 0.5),
                entry("v_std", Math.sqrt(2 * (0.16 + 0.04) / 5)),
                entry("jaccard_1", 0.0),
                entry("jaccard_3", 2 / 4.0),
                entry("jaccard_5", 4 / 6.0),
                entry("jaccard_10", 4 / 7.0),
                entry("h_top_rank_in_v", 1.0),
                entry("query_chars", 30 / 200.0),
                entry("query_words", 7 / 30.0),
                entry("query_wh_words", 2.0),
                entry("query_compares", 1.0),
                entry("query_aggregates", 1.0),
                entry("h_unique_titles", 0.6));

        assertThat(GateFeatures.PAPER.names())
                .hasSize(27)
                .isEqualTo(expected.stream().map(Map.Entry::getKey).toList());
        assertThat(GateFeatures.PAPER.row(cutoff("Who is older and how many won?", Windows.of(H, V))))
                .containsExactly(
                        expected.stream().mapToDouble(Map.Entry::getValue).toArray(), within(1e-12));
    }

    @Test
    void whatAShortOrMissingListLacksIsZero() {
        Map<String, Double> features =
                GateFeatures.PAPER.byName(cutoff("q", Windows.of(hit("A", "", 3), hit("B", "", 1))));

        assertThat(features)
                .contains(
                        entry("h_3", 0.0),
                        entry("h_gap_5", 3.0),
                        entry("h_mean", 2.0),
                        entry("v_max", 0.0),
                        entry("v_std", 0.0),
                        entry("jaccard_10", 0.0),
                        entry("h_top_rank_in_v", 10.0));
    }

    @Test
    void hitsPastTheTenthDoNotCount() {
        Hit[] hits =
                IntStream.range(0, 20).mapToObj(i -> hit("T" + i, "", 20 - i)).toArray(Hit[]::new);

        assertThat(GateFeatures.PAPER.byName(cutoff("q", Windows.of(hits))))
                .contains(entry("h_mean", 15.5), entry("h_unique_titles", 1.0));
    }

    @Test
    void withTheEncoderAndOneListTheSecondIsTheWindowInCosineOrder() {
        Embeddings vectors = new Embeddings(new float[] {1, 0}, List.of(new float[] {3, 4}, new float[] {4, 3}));
        Evidence evidence = new Evidence("q", Windows.of(hit("A", "", 3), hit("B", "", 1)), vectors);

        assertThat(GateFeatures.PAPER.byName(new Cutoff(evidence, new double[2], List.of(1))))
                .contains(entry("v_1", 0.8), entry("v_2", 0.6), entry("h_top_rank_in_v", 1.0), entry("jaccard_3", 1.0));
    }

    @ParameterizedTest
    @CsvSource({"Kell or Marn?,0,1,0", "WHAT is the number of oars,1,0,1", "Orwell's somehow numbered,0,0,0"})
    void wordListsMatchWholeWordsInAnyCase(String query, double whWords, double compares, double aggregates) {
        assertThat(GateFeatures.PAPER.byName(cutoff(query, Windows.of(H))))
                .contains(
                        entry("query_wh_words", whWords),
                        entry("query_compares", compares),
                        entry("query_aggregates", aggregates));
    }

    @Test
    void scaleFreeScoresAreSharesOfTheBest() {
        assertThat(GateFeatures.SCALE_FREE.byName(cutoff("q", Windows.of(hit("A", "", 8), hit("B", "", 2)))))
                .contains(entry("relative_h_2", 0.25), entry("relative_h_gap_2", 0.75), entry("relative_h_std", 0.375));
    }

    @Test
    void doubtIsReadOffThePredictionsInFallingOrder() {
        double risk = log(0.3) - log(1.6) + log(1 - 0.8 * 0.5);

        assertThat(doubt(List.of(2)))
                .containsExactly(
                        new double[] {risk, 0.3, log(0.3), 0.2, log(0.2), 0.3, 1.3, 0.8, 0.5, 0.2}, within(1e-12));
    }

    @Test
    void doubtAtSeveralCutoffsIsTheirMean() {
        double[] atOne = doubt(List.of(1));
        double[] atNine = doubt(List.of(9));

        assertThat(doubt(List.of(1, 9)))
                .containsExactly(
                        IntStream.range(0, atOne.length)
                                .mapToDouble(i -> (atOne[i] + atNine[i]) / 2)
                                .toArray(),
                        within(1e-12));
    }

    private static double[] doubt(List<Integer> ks) {
        return GateFeatures.DOUBT.row(
                new Cutoff(new Evidence("q", Windows.of(H), null), new double[] {0.2, 0.8, -0.1, 0.5, 0.1, 0, 0}, ks));
    }

    private static double log(double relevance) {
        return Math.log(relevance + 1e-4);
    }

    private static Cutoff cutoff(String query, Window window) {
        return new Cutoff(new Evidence(query, window, null), new double[window.size()], List.of(1));
    }
}
