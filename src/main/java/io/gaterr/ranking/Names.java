// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Guesses the stretches of a text that name something: runs of capitalised words. A script without capitals gives no
 * such hint, so there each word is a guess, and each short stretch of a script without spaces.
 */
public final class Names {
    /** Lower-case words that stand inside names, as in "Heonjong of Joseon" and "Ludwig van Beethoven". */
    private static final KeySet CONNECTORS =
            Words.keysOf("of the de del della der den di da do du la le von van al el bin ibn y s t d");

    /** What may stand between two words of one name, beside spaces: a hyphen, an apostrophe or an ampersand. */
    private static final String JOINERS = "-'\u2019\u2013&";

    private static final int MAX_WORDS = 8;
    private static final int MAX_INITIAL_CHARS = 2;

    private Names() {}

    /** Each name as written, once, in the text's order. */
    public static List<String> in(Words text) {
        Set<String> names = new LinkedHashSet<>();
        int start = 0;
        while (start < text.size()) {
            int last = start;
            if (text.kind(start) != Letter.LOWER) {
                last = lastWordOfName(text, start);
                if (isTelling(text, start, last)) {
                    names.add(text.text().substring(text.start(start), text.end(last)));
                }
            }
            start = last + 1;
        }
        return List.copyOf(names);
    }

    private static int lastWordOfName(Words text, int start) {
        int last = start;
        for (int i = start + 1; i < Math.min(text.size(), start + MAX_WORDS) && joinsPrevious(text, i); i++) {
            if (text.kind(i) != Letter.LOWER) {
                last = i;
            } else if (!CONNECTORS.contains(text.key(i))) {
                break;
            }
        }
        return last;
    }

    private static boolean joinsPrevious(Words text, int word) {
        Letter before = text.kind(word - 1);
        Letter after = text.kind(word);
        int end = text.end(word - 1);
        if (before == Letter.UNSPACED || after == Letter.UNSPACED) {
            return end == text.start(word) && scriptOf(text, word - 1) == scriptOf(text, word);
        }
        if (before == Letter.CASELESS || after == Letter.CASELESS) {
            return false;
        }
        String gap = text.text().substring(end, text.start(word)).replace('\u00a0', ' ');
        String mark = gap.replace(" ", "");
        boolean afterInitial = mark.equals(".") && end - text.start(word - 1) <= MAX_INITIAL_CHARS;
        return afterInitial || (mark.length() <= 1 && JOINERS.contains(mark));
    }

    private static Character.UnicodeScript scriptOf(Words text, int word) {
        return Letter.scriptOf(text.text().codePointAt(text.start(word)));
    }

    /** A stop word that opens a sentence, or a bare number, names nothing by itself. */
    private static boolean isTelling(Words text, int first, int last) {
        for (int i = first; i <= last; i++) {
            boolean number = text.kind(i) == Letter.DIGIT
                    && Character.isDigit(text.text().charAt(text.end(i) - 1));
            if (text.isTerm(i) && !number) {
                return true;
            }
        }
        return false;
    }
}
