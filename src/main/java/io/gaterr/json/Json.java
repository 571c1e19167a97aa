// SPDX-License-Identifier: Apache-2.0
package io.gaterr.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.FloatNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

    /** The JSON array of a Java array or collection of plain values: numbers, strings, and maps or lists of them. */
    public static JsonNode arrayOf(Object values) {
        ArrayNode array = array();
        if (values instanceof Iterable<?> items) {
            items.forEach(item -> array.add(treeOf(item)));
        } else {
            for (int i = 0; i < Array.getLength(values); i++) {
                array.add(treeOf(Array.get(values, i)));
            }
        }
        return array;
    }

    /** The JSON object of a map of plain values. */
    public static ObjectNode objectOf(Map<?, ?> values) {
        ObjectNode object = object();
        values.forEach((key, value) -> object.set(String.valueOf(key), treeOf(value)));
        return object;
    }

    /** How a constant is spelt in JSON: {@code FIRST_STAGE} is {@code first_stage}. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Jackson's own conversion reflects on each class, which the security manager of a 2.x node forbids. */
    private static JsonNode treeOf(@Nullable Object value) {
        if (value == null) {
            return MAPPER.nullNode();
        } else if (value instanceof String text) {
            return TextNode.valueOf(text);
        } else if (value instanceof Float number) {
            return FloatNode.valueOf(number);
        } else if (value instanceof Double number) {
            return DoubleNode.valueOf(number);
        } else if (value instanceof Number || value instanceof Boolean) {
            return parse(value.toString()).node();
        }
        return value instanceof Map<?, ?> map ? objectOf(map) : arrayOf(value);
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
