// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The text of a user's file, whatever its encoding and line ends. All input passes through here.
 *
 * @param name how messages refer to it
 * @param text with line feeds for line ends, and no byte-order mark
 */
public record TextFile(String name, String text) {
    private static final long MAX_BYTES = 1L << 30;

    /** A line that is not blank, without the white space around it. Lines count from 1. */
    record Line(int number, String text) {}

    public static TextFile read(Path path) throws IOException {
        return decode(path.toString(), bytesOf(path));
    }

    /** @throws IllegalArgumentException if the bytes are not Unicode, and do not look like Windows-1252 */
    public static TextFile decode(String name, byte[] bytes) {
        Charset charset = Encodings.of(bytes);
        String raw = new String(bytes, charset);
        if (raw.indexOf('\0') >= 0) {
            throw new IllegalArgumentException(
                    name + ": not a text file. Unpack an archive; save a spreadsheet as CSV in UTF-8");
        }
        int fault = Encodings.firstFault(bytes, charset, raw);
        if (fault >= 0) {
            int line = (int) (raw.substring(0, fault) + ".").lines().count();
            throw new TextFile(name, "")
                    .error(line, "the encoding is mixed, or not UTF-8, UTF-16 or Windows-1252. Save the file as UTF-8");
        }
        if (charset.equals(Encodings.WINDOWS_1252)) {
            System.err.println("gaterr: " + name + " is not UTF-8, so it is read as Windows-1252");
        }
        // Joined files have a mark at the start of each part, and DOS tools end a file with Ctrl-Z.
        String text = raw.replace("\r\n", "\n").replace('\r', '\n').replace("\n\uFEFF", "\n");
        int start = text.startsWith("\uFEFF") ? 1 : 0;
        return new TextFile(name, text.substring(start, text.length() - (text.endsWith("\u001A") ? 1 : 0)));
    }

    /** The whole file as one JSON value. */
    public JsonValue json() {
        try {
            return Json.parse(text);
        } catch (IllegalArgumentException e) {
            int line = e.getCause() instanceof JsonProcessingException json && json.getLocation() != null
                    ? json.getLocation().getLineNr()
                    : 1;
            throw error(line, JsonLines.brief(e));
        }
    }

    public IllegalArgumentException error(int line, String cause) {
        return new IllegalArgumentException(name + ", line " + line + ": " + cause);
    }

    public IllegalArgumentException error(String cause) {
        return new IllegalArgumentException(name + ": " + cause);
    }

    static byte[] bytesOf(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IllegalArgumentException(path + ": a folder, where a file is needed");
        }
        if (Files.size(path) > MAX_BYTES) {
            throw new IllegalArgumentException(path + ": larger than the limit of 1 GB");
        }
        return Files.readAllBytes(path);
    }

    /** As {@link String#strip}, and no-break spaces too. */
    static String trim(String text) {
        return text.replaceAll("^[\\h\\s\\u200B]+|(?<![\\h\\s\\u200B])[\\h\\s\\u200B]+$", "");
    }

    List<Line> lines() {
        List<String> all = text.lines().toList();
        return IntStream.range(0, all.size())
                .mapToObj(i -> new Line(i + 1, trim(all.get(i))))
                .filter(line -> !line.text().isEmpty())
                .toList();
    }

    boolean hasExtension(String... extensions) {
        return Stream.of(extensions)
                .anyMatch(each -> name.toLowerCase(Locale.ROOT).endsWith("." + each));
    }
}
