// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.ingest;

import io.gaterr.ranking.Passage;
import io.gaterr.ranking.StoredVector;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.regex.Regex;

/**
 * Reads a document's text from its source, in one way for search and for ingest. A field is a dotted path, which runs
 * through objects, arrays and keys that hold dots themselves. An object gives all its values, in the order of their
 * keys, and a multi-field such as {@code text.en} gives its parent's. A pattern such as {@code body_*} gives strings
 * alone. Values are joined by one space, and no field is read twice.
 */
public final class SourceText {
    /** Bounds the work on a document of very many values that give no text. */
    private static final int MAX_VALUES = 2 * Passage.MAX_TEXT_CHARS;

    private final StringBuilder text = new StringBuilder();

    /** For each path read, the field that read it. */
    private final Map<String, String> readers = new HashMap<>();

    private final List<String> notForPatterns;
    private int valuesLeft = MAX_VALUES;

    private SourceText(List<String> notForPatterns) {
        this.notForPatterns = notForPatterns;
    }

    /** The fields' text, empty if they have none. Reading stops soon after a {@link Passage} is full. */
    public static String of(Map<String, ?> source, List<String> fields) {
        return new SourceText(List.of()).read(source, fields);
    }

    /** As {@link #of}, for a title and a text. A pattern among the text's fields leaves the title out. */
    public static Passage passage(
            String index, String id, Map<String, ?> source, String titleField, List<String> textFields) {
        String title = of(source, List.of(titleField));
        return new Passage(index, id, title, new SourceText(List.of(titleField)).read(source, textFields));
    }

    private String read(Map<String, ?> source, List<String> fields) {
        for (String field : new LinkedHashSet<>(fields)) {
            visitObject(field, "", source);
        }
        return text.toString();
    }

    private void visitObject(String field, String prefix, Map<?, ?> object) {
        Map<String, Object> relevant = new TreeMap<>();
        for (Map.Entry<?, ?> entry : object.entrySet()) {
            String path = prefix + entry.getKey();
            if (entry.getValue() != null && mayHold(path, field)) {
                relevant.put(path, entry.getValue());
            }
        }
        relevant.forEach((path, value) -> visit(field, path, value));
    }

    private void visit(String field, String path, @Nullable Object value) {
        valuesLeft--;
        if (value == null || isFull()) {
            return;
        }
        if (value instanceof Map<?, ?> object) {
            visitObject(field, path + ".", object);
        } else if (value instanceof Iterable<?> array) {
            for (Iterator<?> items = array.iterator(); items.hasNext() && !isFull(); ) {
                visit(field, path, items.next());
            }
        } else if (selects(field, path, value)
                && readers.computeIfAbsent(path, unread -> field).equals(field)) {
            append(value.toString());
        }
    }

    private static boolean mayHold(String path, String field) {
        int star = field.indexOf('*');
        return star < 0
                ? isWithin(path, field) || isWithin(field, path)
                : path.regionMatches(0, field, 0, Math.min(star, path.length()));
    }

    private boolean selects(String field, String path, Object value) {
        if (Regex.isSimpleMatchPattern(field)) {
            boolean isOursOrMetadata = path.endsWith(StoredVector.STAMP_SUFFIX) || path.startsWith("_");
            return value instanceof String
                    && !isOursOrMetadata
                    && notForPatterns.stream().noneMatch(other -> names(other, path))
                    && (Regex.simpleMatch(field, path) || Regex.simpleMatch(parentOf(field), path));
        }
        return !(value instanceof byte[]) && names(field, path);
    }

    private static boolean names(String field, String path) {
        return isWithin(path, field) || path.equals(parentOf(field));
    }

    private static String parentOf(String field) {
        return field.substring(0, Math.max(0, field.lastIndexOf('.')));
    }

    static boolean isWithin(String path, String ancestor) {
        return path.startsWith(ancestor)
                && (path.length() == ancestor.length() || path.charAt(ancestor.length()) == '.');
    }

    /** Goes one character past a passage's limit, so that the passage can tell a surrogate pair that it would split. */
    private void append(String value) {
        if (!value.isEmpty()) {
            text.append(text.isEmpty() ? "" : " ");
            text.append(value, 0, Math.min(value.length(), Passage.MAX_TEXT_CHARS + 1 - text.length()));
        }
    }

    private boolean isFull() {
        return valuesLeft < 0 || text.length() > Passage.MAX_TEXT_CHARS;
    }
}
