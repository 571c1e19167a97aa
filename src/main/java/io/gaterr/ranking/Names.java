// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Guesses, from capitals alone, the stretches of a text that name something. */
public final class Names {
    /** Lower-case words that stand inside names, as in "Heonjong of Joseon" and "Ludwig van Beethoven". */
    private static final Set<String> CONNECTORS = Set.of(
            "of", "the", "de", "del", "della", "der", "den", "di", "da", "do", "du", "la", "le", "von", "van", "al",
            "el", "bin", "ibn", "y", "s", "t", "d");

    /** What may stand between two words of one name: a space, a hyphen, an apostrophe or an ampersand. */
    private static final Pattern INSIDE = Pattern.compile("[ \\u00a0]?[-'\\u2019\\u2013&]?[ \\u00a0]?");

    private static final int MAX_WORDS = 8;

    private Names() {}

    /** Each run of capitalised words or numbers, as written, once, in the text's order. */
    public static List<String> in(Words text) {
        Set<String> names = new LinkedHashSet<>();
        int start = 0;
        while (start < text.size()) {
            int last = start;
            if (!text.get(start).startsInLowerCase()) {
                last = lastWordOfName(text, start);
                if (text.all().subList(start, last + 1).stream().anyMatch(Names::isTelling)) {
                    names.add(text.text()
                            .substring(text.get(start).start(), text.get(last).end()));
                }
            }
            start = last + 1;
        }
        return List.copyOf(names);
    }

    private static int lastWordOfName(Words text, int start) {
        int last = start;
        for (int i = start + 1; i < Math.min(text.size(), start + MAX_WORDS) && joinsPrevious(text, i); i++) {
            if (!text.get(i).startsInLowerCase()) {
                last = i;
            } else if (!CONNECTORS.contains(text.get(i).lower())) {
                break;
            }
        }
        return last;
    }

    private static boolean joinsPrevious(Words text, int index) {
        Words.Word previous = text.get(index - 1);
        String gap = text.text().substring(previous.end(), text.get(index).start());
        boolean afterInitial = previous.lower().length() <= 2 && gap.strip().equals(".");
        return afterInitial || INSIDE.matcher(gap).matches();
    }

    /** A stop word that opens a sentence, or a bare number, names nothing by itself. */
    private static boolean isTelling(Words.Word word) {
        return !word.isStopWord() && !word.lower().chars().allMatch(Character::isDigit);
    }
}
