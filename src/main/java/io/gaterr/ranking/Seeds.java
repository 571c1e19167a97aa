// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The hits most likely to be a question's first hop, from which the next hop is sought.
 *
 * @param weighed the keys of the hits that they were chosen from
 */
public record Seeds(Words question, Set<String> weighed, List<Seed> heaviest) {
    private static final int DEPTH = 10;
    private static final int COUNT = 5;

    /** As much as the top hit of two lists: a passage that the question names is nearly always needed. */
    private static final double NAMED_WEIGHT = 2;

    public record Seed(Hit hit, Words text, double weight) {}

    /** A hit weighs the sum of 1 / rank over the lists' top 10, and more if the question names its title. */
    public static Seeds of(String query, List<RankedList> lists) {
        Map<String, Hit> weighed = new LinkedHashMap<>();
        for (RankedList list : lists) {
            List<Hit> top = list.top(DEPTH);
            for (int rank = 0; rank < top.size(); rank++) {
                Hit hit = top.get(rank).withScore(1.0 / (rank + 1));
                weighed.merge(hit.key(), hit, (first, again) -> first.withScore(first.score() + again.score()));
            }
        }
        Words question = Words.of(query);
        KeySet named = new Titles(weighed.values().stream().map(Hit::passage).toList()).named(question);
        return new Seeds(
                question,
                weighed.keySet(),
                weighed.values().stream()
                        .map(hit -> named.contains(Titles.wordsOf(hit.passage()).key())
                                ? hit.withScore(hit.score() + NAMED_WEIGHT)
                                : hit)
                        .sorted(Comparator.comparingDouble(hit -> -hit.score()))
                        .limit(COUNT)
                        .map(hit -> new Seed(hit, Words.of(hit.passage().text()), hit.score()))
                        .toList());
    }

    /** A weight as a query boost: its fourth root, which tilts a look-up without drowning the match itself. */
    static float boostOf(double weight) {
        return (float) Math.pow(weight, 0.25);
    }
}
