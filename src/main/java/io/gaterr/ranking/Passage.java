// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

/**
 * A document as the reranker sees it.
 *
 * @param index its index, behind {@code cluster:} if that is a remote one
 * @param title empty if it has none
 * @param text empty if it has none; cut to {@link #MAX_TEXT_CHARS}, which caps all later work on it
 */
public record Passage(String index, String id, String title, String text) {
    public static final int MAX_TITLE_CHARS = 512;
    public static final int MAX_TEXT_CHARS = 8192;

    public Passage {
        title = cut(title, MAX_TITLE_CHARS);
        text = cut(text, MAX_TEXT_CHARS);
    }

    public boolean hasText() {
        return !title.isBlank() || !text.isBlank();
    }

    /** The first {@code chars} characters, less one if the cut would split a surrogate pair. */
    public static String cut(String text, int chars) {
        if (text.length() <= chars) {
            return text;
        }
        return text.substring(0, chars > 0 && Character.isHighSurrogate(text.charAt(chars - 1)) ? chars - 1 : chars);
    }
}
