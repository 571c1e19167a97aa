// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A text split into words: runs of letters and digits. Words are compared by key, a 64-bit hash that ignores case, so
 * reading a text takes one pass and makes no strings. In a script without spaces each letter is a word, and its term
 * is the pair that it starts, as in Lucene's CJK analyzer.
 */
public final class Words {
    /** The key of a phrase of no words. */
    public static final long NO_KEY = 0;

    /** Five letters make "directed" and "director" one term, in any language and with no dictionary. */
    private static final int STEM_LETTERS = 5;

    /** Shorter words, such as "gas", keep their final s. */
    private static final int MIN_PLURAL_LETTERS = 4;

    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private static final KeySet STOP_WORDS = keysOf("""
            a about after also an and are as at be been before both but by did do does during for from had has have he
            her his how if in into is it its many much of on or s she than that the their there these they this to was
            were what when where which who whom whose why with""");

    private final String text;
    private int size;
    private long[] keys;
    private long[] terms;
    private int[] starts;

    private Words(String text) {
        this.text = text;
        int capacity = text.length() / 5 + 4;
        keys = new long[capacity];
        terms = new long[capacity];
        starts = new int[capacity];
        int at = 0;
        while (at < text.length()) {
            int codePoint = text.codePointAt(at);
            Letter first = Letter.of(codePoint);
            at = first == Letter.NONE || first == Letter.MARK ? at + Character.charCount(codePoint) : read(at, first);
        }
    }

    public static Words of(String text) {
        return new Words(text);
    }

    /** The keys of a text's words, for a word list to look others up in. */
    public static KeySet keysOf(String text) {
        Words words = new Words(text);
        KeySet set = new KeySet(words.size);
        for (int i = 0; i < words.size; i++) {
            set.add(words.keys[i]);
        }
        return set;
    }

    public String text() {
        return text;
    }

    public int size() {
        return size;
    }

    public long key(int word) {
        return keys[word];
    }

    /** The key of all the words in their order, whatever stands between them. */
    public long key() {
        long key = NO_KEY;
        for (int i = 0; i < size; i++) {
            key = extend(key, keys[i]);
        }
        return key;
    }

    /** The key of the word's stem: the word less a plural s, cut short. Meaningless unless {@link #isTerm}. */
    public long term(int word) {
        return terms[word];
    }

    /** False for an English stop word, and for a letter that only ends a pair. */
    public boolean isTerm(int word) {
        return terms[word] != NO_KEY && !STOP_WORDS.contains(keys[word]);
    }

    /** The distinct {@linkplain #term terms}, in the text's order. */
    public KeySet termKeys() {
        KeySet set = new KeySet(size);
        for (int i = 0; i < size; i++) {
            if (isTerm(i)) {
                set.add(terms[i]);
            }
        }
        return set;
    }

    /** Whether the word has a capital, or is of a script that has none to give. */
    public boolean mayBeName(int word) {
        Letter kind = kind(word);
        return kind != Letter.LOWER && kind != Letter.DIGIT;
    }

    /** The words in lower case with one space between them, so that texts can be compared as words alone. */
    public String normalised() {
        return IntStream.range(0, size).mapToObj(this::lower).collect(Collectors.joining(" "));
    }

    Letter kind(int word) {
        return Letter.of(text.codePointAt(starts[word]));
    }

    int start(int word) {
        return starts[word];
    }

    int end(int word) {
        Letter first = kind(word);
        int end = starts[word];
        do {
            end += Character.charCount(text.codePointAt(end));
        } while (end < text.length() && Letter.of(text.codePointAt(end)).continues(first));
        return end;
    }

    /** The word as written, or the pair that it starts. */
    String spellTerm(int word) {
        boolean pair = kind(word) == Letter.UNSPACED && terms[word] != keys[word];
        return text.substring(start(word), end(pair ? word + 1 : word));
    }

    /** The key of a word with one more letter, or of a phrase with one more word. */
    static long extend(long key, long next) {
        return (Long.rotateLeft(key, 23) ^ next) * GOLDEN_RATIO;
    }

    private String lower(int word) {
        return text.substring(start(word), end(word)).toLowerCase(Locale.ROOT);
    }

    /** Adds the word that starts here, and gives its end. */
    private int read(int start, Letter first) {
        long key = NO_KEY;
        long stem = NO_KEY;
        long lessLast = NO_KEY;
        int lower = 0;
        int letters = 0;
        int at = start;
        while (at < text.length()) {
            int letter = text.charAt(at);
            int ascii = letter | 0x20;
            if (ascii >= 'a' && ascii <= 'z' && first != Letter.UNSPACED) {
                lower = ascii;
                at++;
            } else if (letter == ' ') {
                break;
            } else {
                letter = text.codePointAt(at);
                if (at > start && !Letter.of(letter).continues(first)) {
                    break;
                }
                lower = Letter.fold(letter);
                at += Character.charCount(letter);
            }
            lessLast = key;
            key = extend(key, lower);
            stem = ++letters <= STEM_LETTERS ? key : stem;
        }
        if (lower == 's' && letters >= MIN_PLURAL_LETTERS && letters <= STEM_LETTERS) {
            stem = lessLast;
        }
        add(start, key, first == Letter.UNSPACED ? pairWithPrevious(start, key) : stem);
        return at;
    }

    /** Gives the term that this letter has until another follows it: itself if it stands alone, else none. */
    private long pairWithPrevious(int start, long key) {
        int previous = size - 1;
        if (previous < 0 || kind(previous) != Letter.UNSPACED || end(previous) != start) {
            return key;
        }
        terms[previous] = extend(keys[previous], key);
        return NO_KEY;
    }

    private void add(int start, long key, long term) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            terms = Arrays.copyOf(terms, 2 * size);
            starts = Arrays.copyOf(starts, 2 * size);
        }
        keys[size] = key;
        terms[size] = term;
        starts[size++] = start;
    }
}
