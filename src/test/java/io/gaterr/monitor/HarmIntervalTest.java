// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HarmIntervalTest {
    private static final double ALLOWED = 0.01;

    @ParameterizedTest
    @ValueSource(doubles = {0.002, 0.01, 0.2})
    void aLookAfterEveryHarmStillHoldsTheRateInAllButOnePercentOfRuns(double rate) {
        Random random = new Random(1);

        long fooled = IntStream.range(0, 1000)
                .filter(run -> searchesUntilAbove(rate, rate, 0.25, 10_000, random) > 0)
                .count();

        assertThat(fooled).isLessThanOrEqualTo(10);
    }

    @Test
    void twiceTheBudgetIsAlwaysFoundOutAndFiveTimesSooner() {
        Random random = new Random(2);
        DoubleFunction<IntSummaryStatistics> trips = rate -> IntStream.range(0, 200)
                .map(run -> searchesUntilAbove(ALLOWED, rate, 1, 20_000, random))
                .summaryStatistics();

        assertThat(trips.apply(0.02).getMin()).isPositive();
        assertThat(trips.apply(0.02).getAverage()).isBetween(1000.0, 2000.0);
        assertThat(trips.apply(0.05).getAverage()).isBetween(100.0, 250.0);
    }

    @Test
    void itHoldsTheEstimateAndNarrowsWithEvidence() {
        HarmInterval early = HarmInterval.of(2, 100, ALLOWED, Tally.RISK);
        HarmInterval late = HarmInterval.of(200, 10_000, ALLOWED, Tally.RISK);

        assertThat(List.of(early.lower(), late.lower(), 0.02, late.upper(), early.upper()))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void withNoEvidenceAnyRateIsPossible() {
        assertThat(HarmInterval.of(0, 0, ALLOWED, Tally.RISK)).isEqualTo(new HarmInterval(0, 1));
    }

    /** How many searches pass until the interval lies above the bar, or 0 if it never does. */
    private static int searchesUntilAbove(double bar, double rate, double audited, int searches, Random random) {
        int harms = 0;
        for (int search = 1; search <= searches; search++) {
            if (random.nextDouble() < rate * audited
                    && ++harms > bar * search * audited
                    && HarmInterval.of(harms, search * audited, ALLOWED, Tally.RISK)
                                    .lower()
                            > bar) {
                return search;
            }
        }
        return 0;
    }
}
