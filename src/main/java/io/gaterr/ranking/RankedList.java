// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.List;

/** One source's hits, best first. */
public record RankedList(SourceKind kind, List<Hit> hits) {
    public static final int ABSENT = -1;

    public RankedList {
        hits = List.copyOf(hits);
    }

    public static RankedList empty(SourceKind kind) {
        return new RankedList(kind, List.of());
    }

    /** The first {@code n} hits, or all if there are fewer. */
    public List<Hit> top(int n) {
        return hits.subList(0, Math.min(n, hits.size()));
    }

    /** Where this list has the candidate, from 0, or {@link #ABSENT}. */
    public int rankOf(Hit candidate) {
        for (int rank = 0; rank < hits.size(); rank++) {
            if (hits.get(rank).key().equals(candidate.key())) {
                return rank;
            }
        }
        return ABSENT;
    }
}
