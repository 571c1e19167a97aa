// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The graph source. No graph is stored: one search finds the titles that resemble the names in the seeds' text, and
 * those that the text really holds are its links.
 */
public final class Links {
    /** Keeps the look-up well under the 1,024 clauses that a query may have by default. */
    private static final int MAX_WORDS_PER_SEED = 100;

    /** Most titles that resemble a name are not in the text, so more are fetched than are kept. */
    private static final int HITS_PER_LINK = 8;

    private static final int MIN_HITS = 40;
    private static final int MAX_HITS = 200;

    /** A title scores as its best name does, and must hold two words of a name that has two. */
    public record Lookup(List<Name> names, int hits) {}

    public record Name(String text, float boost) {}

    private Links() {}

    /**
     * The search among the titles that finds {@code size} links. Heavy seeds' names are boosted, and long names damped,
     * since each of their words adds to a score.
     */
    public static Lookup lookup(Seeds seeds, int size) {
        Map<String, Double> weights = new LinkedHashMap<>();
        for (Seeds.Seed seed : seeds.heaviest()) {
            int words = 0;
            for (String name : Names.in(seed.text())) {
                int length = Words.of(name).size();
                words += length;
                if (words > MAX_WORDS_PER_SEED) {
                    break;
                }
                weights.merge(name, seed.weight() / length, Double::sum);
            }
        }
        return new Lookup(
                weights.entrySet().stream()
                        .map(name -> new Name(name.getKey(), Seeds.boostOf(name.getValue())))
                        .toList(),
                Math.max(MIN_HITS, Math.min(MAX_HITS, HITS_PER_LINK * size)));
    }

    /**
     * The best {@code size} link targets among the hits that the look-up found. A seed passes its weight along each
     * link, divided by the root of its link count and shared among the passages of that name. Ties keep the order in
     * which the seeds mention them.
     */
    public static List<Hit> follow(Seeds seeds, List<Hit> found, int size) {
        Titles titles = new Titles(found.stream().map(Hit::passage).toList());
        Map<Long, List<Hit>> byName = new HashMap<>();
        for (int i = 0; i < found.size(); i++) {
            byName.computeIfAbsent(titles.words(i).key(), name -> new ArrayList<>())
                    .add(found.get(i));
        }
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
