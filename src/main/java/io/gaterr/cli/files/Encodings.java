// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out how a text file is encoded. */
final class Encodings {
    static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** What other code pages look like when read as Windows-1252: runs of accents, or odd signs inside a word. */
    private static final Pattern GARBLED =
            Pattern.compile("\\uFFFD|[^\\x00-\\x7F\\u00A0]{4}|[‚ƒ].[‚ƒ]|\\p{Ll}[‚ƒ†‡ˆ‰ŠŒŽ˜]|[ÂÃ][\\u00A1-\\u00BF]|â€");

    private Encodings() {}

    /** By its byte-order mark, else by where its zero bytes are; else UTF-8 if it is valid as such. */
    static Charset of(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
        if (head.matches("(?s)\u00FF\u00FE\0\0|[^\0]\0\0\0")) {
            return Charset.forName("UTF-32LE");
        } else if (head.matches("(?s)\0\0.*")) {
            return Charset.forName("UTF-32BE");
        } else if (head.matches("(?s)\u00FF\u00FE.*|.\0.*|...\0")) {
            return StandardCharsets.UTF_16LE;
        } else if (head.matches("(?s)\u00FE\u00FF.*|\0.*|..\0.")) {
            return StandardCharsets.UTF_16BE;
        }
        return head.startsWith("\u00EF\u00BB\u00BF") || validChars(bytes, UTF_8) < 0 ? UTF_8 : WINDOWS_1252;
    }

    /** Where the decoded text first shows that the charset is not the file's, or -1. */
    static int firstFault(byte[] bytes, Charset charset, String text) {
        if (charset.equals(WINDOWS_1252)) {
            Matcher garbled = GARBLED.matcher(text);
            return garbled.find() ? garbled.start() : -1;
        }
        return text.indexOf('\uFFFD') < 0 ? -1 : validChars(bytes, charset);
    }

    /** How many characters decode before the first malformed one, or -1 if all do. */
    private static int validChars(byte[] bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(8192);
        int chars = 0;
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
            chars += out.position();
        } while (result.isOverflow());
        return result.isError() ? chars : -1;
    }
}
