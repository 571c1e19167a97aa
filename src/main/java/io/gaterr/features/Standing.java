// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.Window;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A candidate's place in one list.
 *
 * @param rank from 0
 * @param score over the list's best
 */
record Standing(int rank, double score) {
    private static final Standing ABSENT = new Standing(RankedList.ABSENT, 0);

    /** Of each candidate, in merged order. */
    static Standing[] in(RankedList list, Window window) {
        Scores scores = Scores.relative(list.hits());
        Map<String, Standing> byKey = new HashMap<>();
        for (int rank = 0; rank < list.hits().size(); rank++) {
            byKey.putIfAbsent(list.hits().get(rank).key(), new Standing(rank, scores.at(rank + 1)));
        }
        Standing[] standings = new Standing[window.size()];
        Arrays.setAll(
                standings, i -> byKey.getOrDefault(window.candidates().get(i).key(), ABSENT));
        return standings;
    }

    double reciprocalRank() {
        return rank == RankedList.ABSENT ? 0 : 1.0 / (rank + 1);
    }
}
