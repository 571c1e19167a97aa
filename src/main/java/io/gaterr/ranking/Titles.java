// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.Collection;
import java.util.List;

/**
 * Finds which of a set of titles a text holds as whole words. Where several start at one word, the longest wins. A
 * passage's name is what a text would call it: its title less a trailing parenthesis, known by its {@link Words#key()}.
 */
public final class Titles {
    private final List<Words> titles;

    /** Each name, and each run of words that a name starts with. */
    private final KeySet prefixes;

    private final KeySet names;

    public Titles(Collection<Passage> passages) {
        titles = passages.stream().map(Titles::wordsOf).toList();
        prefixes = new KeySet(4 * titles.size());
        names = new KeySet(titles.size());
        for (Words title : titles) {
            long prefix = Words.NO_KEY;
            for (int i = 0; i < title.size(); i++) {
                prefix = Words.extend(prefix, title.key(i));
                prefixes.add(prefix);
            }
            // One letter of a script without spaces turns up inside countless other words.
            if (title.size() > 1 || (title.size() == 1 && title.kind(0) != Letter.UNSPACED)) {
                names.add(prefix);
            }
        }
    }

    /** The words of the passage's name: "Night Ferry" for "Night Ferry (1976 film)". */
    public static Words wordsOf(Passage passage) {
        String title = passage.title().strip();
        int open = -1;
        if (title.endsWith(")") || title.endsWith("\uff09")) {
            open = Math.max(title.lastIndexOf('('), title.lastIndexOf('\uff08'));
        }
        return Words.of(open > 0 ? title.substring(0, open) : title);
    }

    /** As {@link #wordsOf}, for the passage at this position among those given. */
    public Words words(int position) {
        return titles.get(position);
    }

    /** The names that a passage's text links to, in its order: all but its own, and none that starts in lower case. */
    public KeySet links(long ownName, Words text) {
        return find(text, ownName, false);
    }

    /** The names in a question. People type those without capitals, so a name of several words needs none. */
    public KeySet named(Words question) {
        return find(question, Words.NO_KEY, true);
    }

    private KeySet find(Words text, long except, boolean lowerCasePhrases) {
        KeySet found = new KeySet(0);
        int start = 0;
        while (start < text.size()) {
            long longest = Words.NO_KEY;
            int next = start + 1;
            long phrase = Words.NO_KEY;
            for (int i = start; i < text.size(); i++) {
                phrase = Words.extend(phrase, text.key(i));
                if (!prefixes.contains(phrase)) {
                    break;
                }
                if (names.contains(phrase) && (text.kind(start) != Letter.LOWER || (lowerCasePhrases && i > start))) {
                    longest = phrase;
                    next = i + 1;
                }
            }
            if (longest != Words.NO_KEY && longest != except) {
                found.add(longest);
            }
            start = next;
        }
        return found;
    }
}
