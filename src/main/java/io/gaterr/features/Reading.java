// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.KeySet;
import io.gaterr.ranking.Passage;
import io.gaterr.ranking.Titles;
import io.gaterr.ranking.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * A candidate's words, as features need them.
 *
 * @param name what texts call it; see {@link Titles}
 * @param named whether the question holds that name
 * @param links the names of the window's other passages that its text holds
 */
record Reading(long name, boolean named, Scan title, Scan text, KeySet links) {

    /** @param nameTerms numbers the capitalised terms of the whole window */
    static List<Reading> of(Question question, List<Passage> passages, KeySet nameTerms) {
        Titles titles = new Titles(passages);
        KeySet named = titles.named(question.words());
        List<Reading> readings = new ArrayList<>(passages.size());
        for (int i = 0; i < passages.size(); i++) {
            Words title = titles.words(i);
            Words text = Words.of(passages.get(i).text());
            long name = title.key();
            readings.add(new Reading(
                    name,
                    named.contains(name),
                    Scan.of(title, question, nameTerms),
                    Scan.of(text, question, nameTerms),
                    titles.links(name, text)));
        }
        return readings;
    }

    long asked() {
        return title.asked() | text.asked();
    }

    /** Passages with no title have no name to share. */
    boolean isNamesakeOf(Reading other) {
        return name == other.name && name != Words.NO_KEY;
    }
}
