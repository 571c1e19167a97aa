// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.Passage;
import io.gaterr.ranking.Titles;
import io.gaterr.ranking.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A candidate's words, as features need them.
 *
 * @param name what texts call it; see {@link Titles#nameOf}
 * @param named whether the question holds that name
 * @param terms of its title and text
 * @param nameTerms its capitalised terms that the question lacks: the entities that it could lead on to
 * @param links the names of the window's other passages that its text holds
 */
record Reading(
        String name,
        boolean named,
        Set<String> titleTerms,
        Set<String> terms,
        Set<String> nameTerms,
        Set<String> links,
        int textWords) {
    static List<Reading> of(Question question, List<Passage> passages) {
        Titles titles = new Titles(passages);
        Set<String> named = titles.namedIn(question.words());
        return passages.stream()
                .map(passage -> of(question, passage, titles, named))
                .toList();
    }

    private static Reading of(Question question, Passage passage, Titles titles, Set<String> named) {
        Words text = Words.of(passage.text());
        Set<String> terms = new HashSet<>();
        Set<String> nameTerms = new HashSet<>();
        for (Words words : List.of(Words.of(passage.title()), text)) {
            for (Words.Word word : words.all()) {
                if (word.isStopWord()) {
                    continue;
                }
                String stem = word.stem();
                terms.add(stem);
                if (Character.isUpperCase(words.text().codePointAt(word.start()))
                        && !question.terms().contains(stem)) {
                    nameTerms.add(word.lower());
                }
            }
        }
        Words title = Titles.wordsOf(passage);
        String name = title.normalised();
        return new Reading(
                name,
                named.contains(name),
                title.terms(),
                terms,
                nameTerms,
                titles.linkedFrom(passage, text),
                text.size());
    }

    boolean linksTo(Reading other) {
        return links.contains(other.name);
    }
}
