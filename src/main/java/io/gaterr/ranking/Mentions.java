// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Follows names that are no title. The next hop is often a passage that merely mentions a name from the first, and
 * answers the part of the question that the first leaves open.
 */
public final class Mentions {
    /** How much a name's score counts beside that of the rest of the question. Rare names score highest. */
    public static final float NAME_BOOST = 2;

    private static final int SEEDS = 2;
    private static final int MAX_NAME_WORDS = 60;
    private static final int MAX_REST_WORDS = 32;

    /** The seeds and their like are among the hits, and are dropped. */
    private static final int SPARE_HITS = 15;

    /** A passage scores as its best trail does. */
    public record Lookup(List<Trail> trails, int hits) {}

    /**
     * A passage must hold one of the names as a phrase. It scores by its best name and by the rest.
     *
     * @param names those of a seed that the question lacks
     * @param rest the words of the question that the seed lacks; may be empty
     */
    public record Trail(List<String> names, String rest, float boost) {}

    private Mentions() {}

    /** The search among titles and texts that finds {@code size} new passages. */
    public static Lookup lookup(Seeds seeds, int size) {
        Words question = seeds.question();
        return new Lookup(
                seeds.heaviest().stream()
                        .limit(SEEDS)
                        .map(seed -> new Trail(
                                newNames(seed.text(), question), rest(question, seed), Seeds.boostOf(seed.weight())))
                        .filter(trail -> !trail.names().isEmpty())
                        .toList(),
                size + SPARE_HITS);
    }

    /** The best {@code size} of the look-up's hits that no other list has near its top. */
    public static List<Hit> follow(Seeds seeds, List<Hit> found, int size) {
        return found.stream()
                .filter(hit -> !seeds.weighed().contains(hit.key()))
                .limit(size)
                .toList();
    }

    private static List<String> newNames(Words text, Words question) {
        KeySet asked = Words.keysOf(question.text());
        List<String> names = new ArrayList<>();
        int length = 0;
        for (String name : Names.in(text)) {
            Words words = Words.of(name);
            if (IntStream.range(0, words.size()).anyMatch(i -> words.isTerm(i) && !asked.contains(words.key(i)))) {
                length += words.size();
                if (length > MAX_NAME_WORDS) {
                    break;
                }
                names.add(name);
            }
        }
        return names;
    }

    private static String rest(Words question, Seeds.Seed seed) {
        KeySet inTitle = Words.of(seed.hit().passage().title()).termKeys();
        KeySet inText = seed.text().termKeys();
        return IntStream.range(0, question.size())
                .filter(i ->
                        question.isTerm(i) && !inTitle.contains(question.term(i)) && !inText.contains(question.term(i)))
                .limit(MAX_REST_WORDS)
                .mapToObj(question::spellTerm)
                .collect(Collectors.joining(" "));
    }
}
