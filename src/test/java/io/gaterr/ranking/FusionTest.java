// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import static io.gaterr.ranking.Hits.ids;
import static io.gaterr.ranking.Hits.list;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FusionTest {
    @ParameterizedTest
    @CsvSource({
        "INTERLEAVE, 0.5, abcd, xc, axbcd",
        "RRF, 0.5, abcd, xc, caxbd",
        // A list of two has weights 0.98 and 0.02; one of three 0.83, 0.16 and 0.01.
        "BOLTZMANN, 0.5, abc, xy, xabyc",
        "BOLTZMANN, 0.9, abc, xy, abxcy",
        "BOLTZMANN, 1.0, abc, xy, abcxy",
        "BOLTZMANN, 0.5, abc, '', abc"
    })
    void mergesAsWorkedByHand(Fusion.Method method, double alpha, String first, String second, String merged) {
        Window window = new Fusion(method, alpha).merge(List.of(list(first), list(second)), 20);
        assertThat(String.join("", ids(window.candidates()))).isEqualTo(merged);
    }

    @Test
    void aCandidateIsTheHitOfTheFirstListThatHasIt() {
        Window window = Fusion.DEFAULT.merge(List.of(list("abc"), list("cxyzw")), 2);
        assertThat(window.candidates())
                .containsExactly(list("abc").hits().get(0), list("abc").hits().get(2));
    }

    @Test
    void aListWithoutScoresSharesItsWeightEvenly() {
        Window window = new Fusion(Fusion.Method.BOLTZMANN, 0.5)
                .merge(List.of(list("abc"), rescored(list("xy"), score -> Double.NaN)), 20);
        assertThat(ids(window.candidates())).containsExactly("a", "x", "y", "b", "c");
    }

    @Property(seed = "1", tries = 200)
    void aWindowIsFullHasNoKeyTwiceAndStartsEveryLargerOne(
            @ForAll Fusion.Method method,
            @ForAll("lists") List<RankedList> lists,
            @ForAll @IntRange(max = 12) int size) {
        Fusion fusion = new Fusion(method, 0.5);
        List<String> all = ids(fusion.merge(lists, 100).candidates());
        assertThat(all)
                .containsExactlyInAnyOrderElementsOf(lists.stream()
                        .flatMap(list -> ids(list.hits()).stream())
                        .collect(Collectors.toSet()));
        assertThat(ids(fusion.merge(lists, size).candidates())).isEqualTo(all.subList(0, Math.min(size, all.size())));
    }

    @Property(seed = "1", tries = 200)
    void theScaleOfScoresDoesNotMatterAndOneListKeepsItsOrder(
            @ForAll Fusion.Method method, @ForAll("lists") List<RankedList> lists) {
        Fusion fusion = new Fusion(method, 0.5);
        List<RankedList> scaled = lists.stream()
                .map(list -> rescored(list, score -> Math.exp(score) - 50))
                .toList();
        assertThat(ids(fusion.merge(scaled, 20).candidates()))
                .isEqualTo(ids(fusion.merge(lists, 20).candidates()));
        assertThat(fusion.merge(lists.subList(0, 1), 20).candidates())
                .isEqualTo(lists.get(0).hits());
    }

    @Provide
    Arbitrary<List<RankedList>> lists() {
        return Arbitraries.strings()
                .withCharRange('a', 'p')
                .ofMaxLength(8)
                .uniqueChars()
                .map(Hits::list)
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    private static RankedList rescored(RankedList list, DoubleUnaryOperator change) {
        return list(list.hits().stream()
                .map(hit -> hit.withScore(change.applyAsDouble(hit.score())))
                .toArray(Hit[]::new));
    }
}
