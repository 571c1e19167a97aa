// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.flow.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FoldsTest {
    private final List<Trace> traces = new ArrayList<>(Towns.of(50, 1));

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3})
    void repeatsAndSharedTargetsChainIntoOneFold(long seed) {
        traces.set(1, Towns.asking(traces.get(1), " " + traces.get(0).query().toUpperCase(Locale.ROOT) + "!"));
        traces.set(2, traces.get(2).labelled("shares", traces.get(1).targets()));
        traces.set(3, Towns.asking(traces.get(3), traces.get(2).query()));

        int[] folds = folds(seed);

        assertThat(Arrays.copyOf(folds, 4)).containsOnly(folds[0]);
        assertThat(Arrays.stream(folds)
                        .boxed()
                        .collect(Collectors.groupingBy(fold -> fold, Collectors.counting()))
                        .values())
                .hasSize(5)
                .allMatch(size -> size >= 9 && size <= 14);
    }

    @Test
    void theSeedChoosesTheFolds() {
        assertThat(folds(1)).isEqualTo(folds(1)).isNotEqualTo(folds(2));
    }

    /** Each trace's fold. */
    private int[] folds(long seed) {
        int[] groups = Folds.groups(traces);
        Folds folds = new Folds(Arrays.stream(groups).boxed().toList(), group -> group, Folds.COUNT, seed);
        return IntStream.range(0, groups.length).map(folds::foldOf).toArray();
    }
}
