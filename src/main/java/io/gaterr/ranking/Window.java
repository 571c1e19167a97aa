// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What is to be reranked.
 *
 * @param lists the first stage, then each extra source in the clause's order
 * @param candidates the lists merged, no key twice
 */
public record Window(List<RankedList> lists, List<Hit> candidates) {
    public Window {
        lists = List.copyOf(lists);
        candidates = List.copyOf(candidates);
    }

    public int size() {
        return candidates.size();
    }

    public Passage passage(int position) {
        return candidates.get(position).passage();
    }

    public List<Passage> passages() {
        return candidates.stream().map(Hit::passage).toList();
    }

    public RankedList firstStage() {
        return lists.get(0);
    }

    /** The first list that is of one of these kinds. */
    public Optional<RankedList> list(SourceKind... kinds) {
        for (RankedList list : lists) {
            if (Arrays.asList(kinds).contains(list.kind())) {
                return Optional.of(list);
            }
        }
        return Optional.empty();
    }

    public Set<SourceKind> kinds() {
        Set<SourceKind> kinds = EnumSet.noneOf(SourceKind.class);
        lists.forEach(list -> kinds.add(list.kind()));
        return kinds;
    }
}
