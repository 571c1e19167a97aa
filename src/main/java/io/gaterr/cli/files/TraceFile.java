// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.async.ByteArrayFeeder;
import io.gaterr.flow.Trace;
import io.gaterr.flow.TraceFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Reads and writes a file of traces, one a line. */
public final class TraceFile {
    private static final String FIRST_FIELD = "{\"version\"";

    private TraceFile() {}

    /**
     * At least one trace. A last line that a crash cut off is left out, with a note on standard error.
     *
     * @throws IllegalArgumentException naming the file, the line and the cause
     */
    public static List<Trace> read(Path path) throws IOException {
        TextFile file = TextFile.decode(path.toString(), withoutCutOffLine(path, TextFile.bytesOf(path)));
        List<Trace> traces = JsonLines.read(file, TraceFormat::read);
        if (traces.isEmpty()) {
            throw file.error("holds no traces. `gaterr collect` records them");
        }
        return traces;
    }

    /** Replaces the file in one step. */
    public static void write(Path path, List<Trace> traces) throws IOException {
        AtomicFile.write(
                path,
                traces.stream().map(trace -> TraceFormat.write(trace) + "\n").collect(Collectors.joining()));
    }

    /** Works on bytes, since a cut can split a character, and a file system can fill the rest with zeros. */
    static byte[] withoutCutOffLine(Path path, byte[] bytes) {
        if (Encodings.of(Arrays.copyOf(bytes, Math.min(4, bytes.length))).name().matches("UTF-(16|32).*")) {
            return bytes;
        }
        int end = bytes.length;
        while (end > 0 && bytes[end - 1] >= 0 && bytes[end - 1] <= ' ') {
            end--;
        }
        int start = end;
        while (start > 0 && bytes[start - 1] != '\n' && bytes[start - 1] != '\r') {
            start--;
        }
        String last = new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
        boolean beginsTrace =
                last.startsWith("{") && (start > 0 || last.startsWith(FIRST_FIELD) || FIRST_FIELD.startsWith(last));
        if (beginsTrace && isUnfinished(last)) {
            System.err.println("gaterr: " + path + ": the last line is cut off, and is left out");
            return Arrays.copyOf(bytes, start);
        }
        return bytes.length > 0 && bytes[bytes.length - 1] == 0 ? Arrays.copyOf(bytes, end) : bytes;
    }

    /** Whether more text could make the line JSON. One that is wrong in another way is not ours to drop. */
    private static boolean isUnfinished(String line) {
        byte[] bytes = line.getBytes(UTF_8);
        try (JsonParser parser = new JsonFactory().createNonBlockingByteArrayParser()) {
            ((ByteArrayFeeder) parser.getNonBlockingInputFeeder()).feedInput(bytes, 0, bytes.length);
            while (parser.nextToken() != JsonToken.NOT_AVAILABLE) {
                if (parser.getParsingContext().inRoot()) {
                    return false;
                }
            }
            return true;
        } catch (IOException malformed) {
            return false;
        }
    }
}
