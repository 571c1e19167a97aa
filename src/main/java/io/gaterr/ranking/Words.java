// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** A text split into words: runs of letters and digits. */
public record Words(String text, List<Word> all) {
    private static final Set<String> STOP_WORDS = Set.of("""
            a about after also an and are as at be been before both but by did do does during for from had has have he
            her his how if in into is it its many much of on or s she than that the their there these they this to was
            were what when where which who whom whose why with""".split("\\s+"));

    /** Five letters make "directed" and "director" one term, in any language and with no dictionary. */
    private static final int STEM_CHARS = 5;

    /** A word in lower case. As written, it lies in the text from {@code start} to {@code end}. */
    public record Word(String lower, int start, int end, boolean startsInLowerCase) {
        public boolean isStopWord() {
            return STOP_WORDS.contains(lower);
        }

        /** The word less a plural s, cut short. */
        public String stem() {
            int length = lower.length() > 3 && lower.endsWith("s") ? lower.length() - 1 : lower.length();
            return lower.substring(0, Math.min(length, STEM_CHARS));
        }
    }

    public static Words of(String text) {
        List<Word> words = new ArrayList<>();
        int start = 0;
        while (start < text.length()) {
            int end = start;
            while (end < text.length() && isWordPart(text.codePointAt(end))) {
                end += Character.charCount(text.codePointAt(end));
            }
            if (end > start) {
                String lower = text.substring(start, end).toLowerCase(Locale.ROOT);
                words.add(new Word(lower, start, end, Character.isLowerCase(text.codePointAt(start))));
            }
            start = end + 1;
        }
        return new Words(text, words);
    }

    public int size() {
        return all.size();
    }

    public Word get(int index) {
        return all.get(index);
    }

    /** The stems of all but the stop words. */
    public Set<String> terms() {
        return all.stream()
                .filter(word -> !word.isStopWord())
                .map(Word::stem)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The words in lower case with one space between them, so that texts can be compared as words alone. */
    public String normalised() {
        return all.stream().map(Word::lower).collect(Collectors.joining(" "));
    }

    private static boolean isWordPart(int codePoint) {
        int type = Character.getType(codePoint);
        return Character.isLetterOrDigit(codePoint)
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }
}
