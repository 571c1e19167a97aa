// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds which of a set of titles a text holds as whole words. Where several start at one word, the longest wins. */
public final class Titles {
    private final Node root = new Node();

    public Titles(Collection<Passage> passages) {
        for (Passage passage : passages) {
            Words words = wordsOf(passage);
            Node node = root;
            for (Words.Word word : words.all()) {
                node = node.next.computeIfAbsent(word.lower(), absent -> new Node());
            }
            node.name = words.normalised();
        }
    }

    /** What a text calls the passage: "night ferry" for "Night Ferry (1976 film)". Empty if it has no title. */
    public static String nameOf(Passage passage) {
        return wordsOf(passage).normalised();
    }

    /** The words of the title, less a trailing parenthesis. */
    public static Words wordsOf(Passage passage) {
        String title = passage.title().strip();
        int open = title.endsWith(")") ? title.lastIndexOf('(') : -1;
        return Words.of(open > 0 ? title.substring(0, open) : title);
    }

    /** The {@linkplain #nameOf names} that a passage's text links to: those it does not start in lower case. */
    public Set<String> linkedFrom(Passage passage, Words text) {
        Set<String> names = find(text, false);
        names.remove(nameOf(passage));
        return names;
    }

    /** The names in a question. People type those without capitals, so a name of several words needs none. */
    public Set<String> namedIn(Words question) {
        return find(question, true);
    }

    private Set<String> find(Words text, boolean lowerCasePhrases) {
        Set<String> found = new LinkedHashSet<>();
        int start = 0;
        while (start < text.size()) {
            boolean lowerCase = text.get(start).startsInLowerCase();
            String longest = null;
            int next = start + 1;
            Node node = root;
            for (int i = start; i < text.size(); i++) {
                node = node.next.get(text.get(i).lower());
                if (node == null) {
                    break;
                }
                if (node.name != null && (!lowerCase || (lowerCasePhrases && i > start))) {
                    longest = node.name;
                    next = i + 1;
                }
            }
            if (longest != null) {
                found.add(longest);
            }
            start = next;
        }
        return found;
    }

    private static final class Node {
        private final Map<String, Node> next = new HashMap<>();
        private @Nullable String name;
    }
}
