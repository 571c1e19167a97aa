// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The graph source. No graph is stored: one search finds the titles that resemble the names in the seeds' text, and
 * those that the text really holds are its links.
 */
public final class Links {
    /** Keeps the look-up well under the 1,024 clauses that a query may have by default. */
    private static final int MAX_WORDS_PER_SEED = 100;

    private Links() {}

    /** The names to look for among the titles. */
    public static List<String> namesToLookUp(Seeds seeds) {
        Set<String> names = new LinkedHashSet<>();
        for (Seeds.Seed seed : seeds.heaviest()) {
            int words = 0;
            for (String name : Names.in(seed.text())) {
                words += Words.of(name).size();
                if (words > MAX_WORDS_PER_SEED) {
                    break;
                }
                names.add(name);
            }
        }
        return List.copyOf(names);
    }

    /**
     * The best {@code size} link targets among the hits that the look-up found. A seed passes its weight along each
     * link, divided by the root of its link count and shared among the passages of that name. Ties keep the order in
     * which the seeds mention them.
     */
    public static List<Hit> follow(Seeds seeds, List<Hit> found, int size) {
        Titles titles = new Titles(found.stream().map(Hit::passage).toList());
        Map<Long, List<Hit>> byName = found.stream()
                .collect(Collectors.groupingBy(
                        hit -> Titles.wordsOf(hit.passage()).key()));
        Map<String, Hit> targets = new LinkedHashMap<>();
        for (Seeds.Seed seed : seeds.heaviest()) {
            KeySet links = titles.links(Titles.wordsOf(seed.hit().passage()).key(), seed.text());
            for (int i = 0; i < links.size(); i++) {
                List<Hit> namesakes = requireNonNull(byName.get(links.get(i)));
                double share = seed.weight() / Math.sqrt(links.size()) / namesakes.size();
                for (Hit hit : namesakes) {
                    targets.merge(
                            hit.key(), hit.withScore(share), (first, again) -> first.withScore(first.score() + share));
                }
            }
        }
        return targets.values().stream()
                .sorted(Comparator.comparingDouble(hit -> -hit.score()))
                .limit(size)
                .toList();
    }
}
