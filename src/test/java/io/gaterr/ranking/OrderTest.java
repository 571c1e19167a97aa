// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderTest {
    @Test
    void tiesKeepTheMergedOrderAndTheUnscoredComeLast() {
        Order order = Order.byScore(new double[] {Double.NaN, -0.0, 7, 0.0, 7, -1});
        assertThat(order.positions()).containsExactly(2, 4, 1, 3, 5, 0);
        assertThat(order.arrange(List.of("a", "b", "c", "d", "e", "f"))).containsExactly("c", "e", "b", "d", "f", "a");
        assertThat(order.top(2)).containsExactly(2, 4);
        assertThat(order.top(9)).hasSize(6);
    }

    @Test
    void finalScoresAreWholeStepsAboveTheFloor() {
        assertThat(FinalScores.above(7.5f, 3)).containsExactly(11, 10, 9);
    }

    @Property(seed = "1", tries = 300)
    void finalScoresFallStrictlyAndStayAboveTheFloor(
            @ForAll @FloatRange(min = -1e38f, max = 3e38f) float floor,
            @ForAll @IntRange(min = 1, max = 100) int count) {
        float[] scores = FinalScores.above(floor, count);
        assertFinitePositiveAndFalling(scores);
        assertThat(scores[count - 1]).isGreaterThan(floor);
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY, Float.MAX_VALUE, 16_777_215f})
    void finalScoresAreUsableWhateverTheFloor(float floor) {
        assertFinitePositiveAndFalling(FinalScores.above(floor, 100));
    }

    private static void assertFinitePositiveAndFalling(float[] scores) {
        float previous = Float.POSITIVE_INFINITY;
        for (float score : scores) {
            assertThat(score).isPositive().isLessThan(previous);
            previous = score;
        }
    }
}
