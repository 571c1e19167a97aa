// SPDX-License-Identifier: Apache-2.0
package io.gaterr.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Locale;

/** Parses and prints JSON trees. */
public final class Json {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private Json() {}

    /**
     * Parses one JSON value.
     *
     * @throws IllegalArgumentException if the text is anything else
     */
    public static JsonValue parse(String text) {
        try {
            return new JsonValue(MAPPER.readTree(text), "");
        } catch (JsonProcessingException e) {
            throw invalid(e);
        }
    }

    /** As {@link #parse(String)}, for UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
    public static JsonValue parse(byte[] bytes) {
        try {
            return new JsonValue(MAPPER.readTree(bytes), "");
        } catch (IOException e) {
            throw invalid(e);
        }
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static ArrayNode array() {
        return MAPPER.createArrayNode();
    }

    /** The JSON array of a Java array or collection of numbers or strings. */
    public static JsonNode arrayOf(Object values) {
        return MAPPER.valueToTree(values);
    }

    /** How a constant is spelt in JSON: {@code FIRST_STAGE} is {@code first_stage}. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static IllegalArgumentException invalid(IOException e) {
        String cause = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
        // A text of one line is most often a line of a file, whose reader knows its number.
        int line = e instanceof JsonProcessingException json && json.getLocation() != null
                ? json.getLocation().getLineNr()
                : 1;
        return new IllegalArgumentException("not valid JSON: " + cause + (line > 1 ? ", at line " + line : ""), e);
    }
}
