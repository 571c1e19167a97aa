// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads JSON records: one a line, or indented over many lines, or as the elements of one array. */
public final class JsonLines {
    private JsonLines() {}

    /** What the reader makes of each record. A complaint, of the reader's too, gets the file and the line. */
    public static <T> List<T> read(TextFile file, Function<JsonValue, T> reader) {
        List<T> records = new ArrayList<>();
        int line = 0;
        try (JsonParser parser = new JsonFactory().createParser(file.text().toCharArray())) {
            try {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    if (token == JsonToken.END_ARRAY || (token == JsonToken.START_ARRAY && records.isEmpty())) {
                        continue;
                    }
                    line = parser.currentTokenLocation().getLineNr();
                    int start = (int) parser.currentTokenLocation().getCharOffset();
                    parser.skipChildren().finishToken();
                    int end = (int) parser.currentLocation().getCharOffset();
                    records.add(reader.apply(Json.parse(file.text().substring(start, end))));
                    line = 0;
                }
            } catch (JsonProcessingException e) {
                throw file.error(
                        line > 0 ? line : parser.currentLocation().getLineNr(),
                        "not valid JSON: " + brief(e.getOriginalMessage()));
            } catch (IllegalArgumentException e) {
                throw file.error(line, brief(e));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return records;
    }

    /** The field with the earliest of these names, whatever its case and punctuation: {@code _id} is {@code id}. */
    public static Optional<JsonValue> field(JsonValue record, List<String> names) {
        Map<String, JsonValue> fields = record.fields();
        return names.stream()
                .flatMap(name -> fields.entrySet().stream()
                        .filter(field -> Table.name(field.getKey()).equals(name)))
                .map(Map.Entry::getValue)
                .filter(value -> !value.node().isNull())
                .findFirst();
    }

    static String brief(IllegalArgumentException e) {
        return brief(String.valueOf(e.getMessage()));
    }

    /** Without the parser's asides to programmers. */
    private static String brief(String message) {
        return message.replaceAll(
                        " \\((start marker|for \\w+ starting) at \\[Source.*| \\(not recognized as one since.*", "")
                .replaceAll(": enable `.*|, at line \\d+$", "");
    }
}
