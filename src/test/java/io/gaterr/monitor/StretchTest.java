// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IntSummaryStatistics;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StretchTest {
    private static final AuditedCell CELL = new AuditedCell("mine", "r1", 5, 0.01);
    private static final int LONG_RECORD = 200_000;

    private final Random random = new Random(1);

    @Test
    void aChangeAfterALongGoodRecordIsFoundSoon() {
        IntSummaryStatistics delays = IntStream.range(0, 30)
                .map(run -> searchesUntilTrip(search -> search <= LONG_RECORD ? 0.005 : 0.05, 2 * LONG_RECORD)
                        - LONG_RECORD)
                .summaryStatistics();

        assertThat(delays.getMin()).isPositive();
        assertThat(delays.getAverage()).isBetween(300.0, 700.0);
    }

    @Test
    void trafficThatUsesUpItsBudgetNeverTrips() {
        assertThat(IntStream.range(0, 20).map(run -> searchesUntilTrip(search -> CELL.allowed(), LONG_RECORD)))
                .containsOnly(0);
    }

    /** 0 if it never trips. */
    private int searchesUntilTrip(IntToDoubleFunction rate, int searches) {
        Stretch stretch = new Stretch();
        int harms = 0;
        for (int search = 1; search <= searches; search++) {
            if (random.nextDouble() < rate.applyAsDouble(search)
                    && stretch.judge(CELL, new Tally(search, search, search, search, ++harms))
                            .isPresent()) {
                return search;
            }
        }
        return 0;
    }
}
