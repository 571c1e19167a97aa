// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;

/** What a character is to a word. A word is of its first character's kind. */
enum Letter {
    LOWER,
    UPPER,
    DIGIT,
    /** Of a script that has spaces and no capitals, such as Arabic, Hebrew or Devanagari. */
    CASELESS,
    /** Of a script whose words only a dictionary could tell apart. Each such letter counts as a word. */
    UNSPACED,
    /** Belongs to the letter before it. */
    MARK,
    NONE;

    /** Korean has spaces, but joins particles to its words. */
    private static final Set<Character.UnicodeScript> UNSPACED_SCRIPTS = EnumSet.of(
            Character.UnicodeScript.HAN,
            Character.UnicodeScript.HIRAGANA,
            Character.UnicodeScript.KATAKANA,
            Character.UnicodeScript.HANGUL,
            Character.UnicodeScript.THAI,
            Character.UnicodeScript.LAO,
            Character.UnicodeScript.KHMER,
            Character.UnicodeScript.MYANMAR);

    /** Japanese's mark of a long vowel, which Unicode gives to no script. */
    private static final int PROLONGED_SOUND = 0x30fc;

    /** The alphabets up to Armenian lie below this, and are looked up in a table. */
    private static final int TABLE_SIZE = 0x590;

    private static final Letter[] TABLE =
            IntStream.range(0, TABLE_SIZE).mapToObj(Letter::classify).toArray(Letter[]::new);

    static Letter of(int codePoint) {
        return codePoint < TABLE_SIZE ? TABLE[codePoint] : classify(codePoint);
    }

    /** By way of upper case, which makes Greek's two sigmas one letter. */
    static int fold(int codePoint) {
        return Character.toLowerCase(Character.toUpperCase(codePoint));
    }

    static Character.UnicodeScript scriptOf(int codePoint) {
        return codePoint == PROLONGED_SOUND ? Character.UnicodeScript.KATAKANA : Character.UnicodeScript.of(codePoint);
    }

    /** Whether this goes on with a word that began with {@code first}. */
    boolean continues(Letter first) {
        return this == MARK || (this != NONE && this != UNSPACED && first != UNSPACED);
    }

    private static Letter classify(int codePoint) {
        int type = Character.getType(codePoint);
        if (type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK) {
            return MARK;
        }
        if (!Character.isLetter(codePoint)) {
            return Character.isDigit(codePoint) ? DIGIT : NONE;
        }
        Character.UnicodeScript script = scriptOf(codePoint);
        if (UNSPACED_SCRIPTS.contains(script)) {
            return UNSPACED;
        }
        // Unicode calls Georgian's letters lower case, but its names have no capitals.
        if (Character.isLowerCase(codePoint) && script != Character.UnicodeScript.GEORGIAN) {
            return LOWER;
        }
        return Character.isUpperCase(codePoint) || Character.isTitleCase(codePoint) ? UPPER : CASELESS;
    }
}
