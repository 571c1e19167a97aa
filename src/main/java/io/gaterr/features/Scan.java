// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.KeySet;
import io.gaterr.ranking.Words;
import java.util.Arrays;

/**
 * What one pass over a title or a text found.
 *
 * @param terms how many of its words are no stop words
 * @param asked the question's terms that it holds
 * @param paired those of them that follow the same term as in the question
 * @param names its capitalised terms that the question lacks, which is where it could lead next
 */
record Scan(int words, int terms, long asked, long paired, int[] names) {

    /** @param nameTerms numbers the names, across the window */
    static Scan of(Words words, Question question, KeySet nameTerms) {
        int terms = 0;
        long asked = 0;
        long paired = 0;
        long previous = 0;
        int[] names = new int[words.size()];
        int nameCount = 0;
        for (int i = 0; i < words.size(); i++) {
            if (words.isTerm(i)) {
                terms++;
                long bit = question.bitOf(words.term(i));
                asked |= bit;
                paired |= bit & (previous << 1);
                previous = bit;
                if (bit == 0 && words.mayBeName(i)) {
                    names[nameCount++] = nameTerms.add(words.key(i));
                }
            }
        }
        return new Scan(words.size(), terms, asked, paired, Arrays.copyOf(names, nameCount));
    }
}
