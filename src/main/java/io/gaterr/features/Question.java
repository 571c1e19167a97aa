// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.KeySet;
import io.gaterr.ranking.Words;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a query's wording says about it. The word lists are English. A set of its terms is a mask with one bit for each,
 * so terms past the 64th are not counted.
 */
final class Question {
    private static final KeySet WH_WORDS = Words.keysOf("who whom whose what which when where why how");
    private static final KeySet COMPARING = Words.keysOf(
            "or than both same either versus vs earlier later older younger longer larger more less fewer");
    private static final KeySet AGGREGATING = Words.keysOf("total sum count average all");
    private static final List<Words> AGGREGATING_PAIRS =
            Stream.of("how many", "how much", "number of").map(Words::of).toList();

    private final Words words;
    private final KeySet terms;
    private final long names;
    private final boolean compares;

    Question(String query) {
        words = Words.of(query);
        terms = words.termKeys();
        long capitalised = 0;
        for (int i = 1; i < words.size(); i++) {
            capitalised |= words.isTerm(i) && words.mayBeName(i) ? bitOf(words.term(i)) : 0;
        }
        names = capitalised;
        compares = count(COMPARING) > 0;
    }

    Words words() {
        return words;
    }

    int termCount() {
        return Math.min(Long.SIZE, terms.size());
    }

    long terms() {
        return termCount() == 0 ? 0 : -1L >>> (Long.SIZE - termCount());
    }

    /** The terms that it capitalises, past its first word. */
    long names() {
        return names;
    }

    /** Zero for a term that it lacks. */
    long bitOf(long term) {
        int index = terms.indexOf(term);
        return index == KeySet.ABSENT || index >= Long.SIZE ? 0 : 1L << index;
    }

    int whWords() {
        return count(WH_WORDS);
    }

    boolean compares() {
        return compares;
    }

    boolean aggregates() {
        for (Words pair : AGGREGATING_PAIRS) {
            for (int i = 1; i < words.size(); i++) {
                if (words.key(i - 1) == pair.key(0) && words.key(i) == pair.key(1)) {
                    return true;
                }
            }
        }
        return count(AGGREGATING) > 0;
    }

    private int count(KeySet list) {
        int count = 0;
        for (int i = 0; i < words.size(); i++) {
            count += list.contains(words.key(i)) ? 1 : 0;
        }
        return count;
    }
}
