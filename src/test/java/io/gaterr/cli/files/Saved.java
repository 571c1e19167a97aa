// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;

/** The ways in which editors, shells and spreadsheets save the same text. */
public enum Saved {
    UTF_8_PLAIN,
    UTF_8_WITH_MARK,
    UTF_16_LITTLE_WITH_MARK,
    UTF_16_BIG_WITH_MARK,
    UTF_16_WITHOUT_MARK,
    WINDOWS_1252,
    CRLF,
    CR,
    BLANK_ROWS,
    NO_LAST_LINE_END;

    public byte[] bytes(String text) {
        String windows = text.replace("\n", "\r\n");
        return switch (this) {
            case UTF_8_PLAIN -> text.getBytes(UTF_8);
            case UTF_8_WITH_MARK -> ("\uFEFF" + text).getBytes(UTF_8);
            case UTF_16_LITTLE_WITH_MARK -> ("\uFEFF" + windows).getBytes(StandardCharsets.UTF_16LE);
            case UTF_16_BIG_WITH_MARK -> ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16BE);
            case UTF_16_WITHOUT_MARK -> text.getBytes(StandardCharsets.UTF_16LE);
            case WINDOWS_1252 -> windows.getBytes(Encodings.WINDOWS_1252);
            case CRLF -> windows.getBytes(UTF_8);
            case CR -> text.replace('\n', '\r').getBytes(UTF_8);
            case BLANK_ROWS -> ("\n" + text.replace("\n", "\n \n")).getBytes(UTF_8);
            case NO_LAST_LINE_END -> text.stripTrailing().getBytes(UTF_8);
        };
    }

    TextFile file(String name, String text) {
        return TextFile.decode(name, bytes(text));
    }
}
