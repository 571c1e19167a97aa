// SPDX-License-Identifier: Apache-2.0
package io.gaterr.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A JSON value that knows its path. Each accessor returns the type asked for, or throws an {@link
 * IllegalArgumentException} such as {@code [sources[0].size] must be a whole number, but is "ten"}.
 */
public record JsonValue(JsonNode node, String path) {
    private static final int QUOTED_CHARS = 60;

    /** The field of this object, which must be there. */
    public JsonValue get(String name) {
        return find(name).orElseThrow(() -> child(name).error("is missing"));
    }

    /** The field of this object, unless it is absent or null. */
    public Optional<JsonValue> find(String name) {
        return object().node.hasNonNull(name) ? Optional.of(child(name)) : Optional.empty();
    }

    /** Checks that this is an object with no fields but these. */
    public JsonValue only(String... names) {
        List<String> known = List.of(names);
        for (String name : fields().keySet()) {
            if (!known.contains(name)) {
                throw child(name).error("is unknown; expected " + (known.isEmpty() ? "no field" : "one of " + known));
            }
        }
        return this;
    }

    /** The fields of this object, in order. */
    public Map<String, JsonValue> fields() {
        Map<String, JsonValue> fields = new LinkedHashMap<>();
        object().node.fieldNames().forEachRemaining(name -> fields.put(name, child(name)));
        return fields;
    }

    /** Checks that this is an object. */
    public JsonValue object() {
        require(node.isObject(), "an object");
        return this;
    }

    public <T> List<T> list(Function<JsonValue, T> element) {
        require(node.isArray(), "an array");
        return IntStream.range(0, node.size())
                .mapToObj(i -> element.apply(new JsonValue(node.get(i), path + "[" + i + "]")))
                .toList();
    }

    public String string() {
        require(node.isTextual(), "a string");
        return node.textValue();
    }

    /** An identifier, which some writers give as a whole number. */
    public String id() {
        return node.isIntegralNumber() ? node.asText() : string();
    }

    /** A boolean, also in quotes, as search templates write it. */
    public boolean bool() {
        require(node.asText().equals("true") || node.asText().equals("false"), "true or false");
        return Boolean.parseBoolean(node.asText());
    }

    /** A finite number, also in quotes, as search templates write it. */
    public double number() {
        double value = asDouble();
        require(Double.isFinite(value), "a number");
        return value;
    }

    public double number(double min, double max) {
        double value = number();
        require(min <= value && value <= max, "a number from " + min + " to " + max);
        return value;
    }

    public int integer() {
        double value = asDouble();
        require(value == (int) value, "a whole number");
        return (int) value;
    }

    public int integer(int min, int max) {
        int value = integer();
        require(min <= value, "at least " + min);
        require(value <= max, "at most " + max);
        return value;
    }

    public double[] numbers() {
        return list(JsonValue::number).stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The constant that {@link Json#nameOf} spells as this string. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        List<String> names =
                Arrays.stream(type.getEnumConstants()).map(Json::nameOf).toList();
        int chosen = names.indexOf(node.asText());
        require(chosen >= 0, "one of " + names);
        return type.getEnumConstants()[chosen];
    }

    /** Unless the condition holds, fails with what this value was expected to be, and what it is. */
    public void require(boolean condition, String expected) {
        if (!condition) {
            String found = node.isMissingNode() ? "empty" : node.toString();
            throw error("must be " + expected + ", but is "
                    + (found.length() > QUOTED_CHARS ? found.substring(0, QUOTED_CHARS) + "..." : found));
        }
    }

    /** An error about this value; the complaint continues a sentence that starts with its path. */
    public IllegalArgumentException error(String complaint) {
        return new IllegalArgumentException((path.isEmpty() ? "the JSON" : "[" + path + "]") + " " + complaint);
    }

    private double asDouble() {
        return node.isNumber() || node.isTextual() ? node.asDouble(Double.NaN) : Double.NaN;
    }

    private JsonValue child(String name) {
        return new JsonValue(node.path(name), path.isEmpty() ? name : path + "." + name);
    }
}
