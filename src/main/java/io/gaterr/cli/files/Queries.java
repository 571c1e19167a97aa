// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import io.gaterr.json.JsonValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads queries from JSON Lines, CSV, TSV or plain lines. */
public final class Queries {
    private static final List<String> TEXT =
            List.of("text", "query", "question", "querytext", "searchterm", "userquery");
    private static final List<String> ID = List.of("queryid", "qid", "questionid", "id");
    private static final List<Character> DELIMITERS = List.of(Table.TAB, ',', ';', '|');
    private static final String HEADER_ADVICE = "Add a header that names the columns, such as id and text";

    private final TextFile file;
    private final Map<String, String> textById = new HashMap<>();

    private Queries(TextFile file) {
        this.file = file;
    }

    /**
     * At least one query, in the file's order. Queries with no id may repeat, as they do in a log.
     *
     * @throws IllegalArgumentException naming the file, the line and the cause
     */
    public static List<Query> read(TextFile file) {
        Set<String> seen = new HashSet<>();
        List<Query> queries = new Queries(file)
                .all().stream()
                        .filter(query -> query.id().isEmpty() || seen.add(query.id()))
                        .toList();
        if (queries.isEmpty()) {
            throw file.error("holds no queries");
        }
        return queries;
    }

    private List<Query> all() {
        if (file.hasExtension("json", "jsonl", "ndjson")
                || Pattern.compile("\\s*(\\[\\s*)?\\{\\s*\"")
                        .matcher(file.text())
                        .lookingAt()) {
            return JsonLines.read(file, this::fromJson);
        }
        Optional<Table> headed = Table.under(file, DELIMITERS, this::isHeader);
        if (headed.isPresent()) {
            return fromTable(headed.get(), headed.get().column(ID), headed.get().column(TEXT));
        }
        if (file.lines().stream().limit(1).anyMatch(line -> ID.contains(Table.name(line.text())))) {
            throw file.error("has a column of ids and none of queries. " + HEADER_ADVICE);
        }
        if (file.lines().stream().anyMatch(line -> line.text().contains("\t")) || file.hasExtension("tsv")) {
            return fromHeadless(Table.headless(file, Table.TAB));
        }
        if (file.hasExtension("csv")) {
            boolean semicolons =
                    file.lines().stream().allMatch(line -> line.text().contains(";"));
            return fromHeadless(Table.headless(file, semicolons ? ';' : ','));
        }
        return file.lines().stream().map(line -> new Query("", line.text())).toList();
    }

    /** In a plain list, a line such as "question" is a query, unless it is the first. */
    private boolean isHeader(Table.Row row) {
        boolean namesId = row.cells().stream().anyMatch(ID::contains);
        return row.cells().stream().anyMatch(TEXT::contains)
                && (namesId || row.line() == 1 || file.hasExtension("csv", "tsv"));
    }

    private List<Query> fromHeadless(Table table) {
        Optional<Table.Row> wide =
                table.rows().stream().filter(row -> row.cells().size() > 1).findFirst();
        if (wide.isEmpty()) {
            return fromTable(table, -1, 0);
        }
        for (Table.Row row : table.rows()) {
            if (row.cells().size() != 2
                    || !row.cell(0).matches("\\S*\\d\\S*")
                    || row.cell(1).matches("[\\d.,]+")) {
                throw file.error(row.line(), "cannot tell which field is the query. " + HEADER_ADVICE);
            }
        }
        return fromTable(table, 0, 1);
    }

    private List<Query> fromTable(Table table, int idColumn, int textColumn) {
        List<String> ids = idColumn < 0 ? Collections.nCopies(table.rows().size(), "") : table.ids(idColumn);
        List<Query> queries = new ArrayList<>();
        for (int i = 0; i < ids.size(); i++) {
            Table.Row row = table.rows().get(i);
            try {
                queries.add(query(ids.get(i), row.cell(textColumn)));
            } catch (IllegalArgumentException e) {
                throw file.error(row.line(), String.valueOf(e.getMessage()));
            }
        }
        return queries;
    }

    private Query fromJson(JsonValue json) {
        if (json.node().isTextual()) {
            return query("", json.string());
        }
        JsonValue text =
                JsonLines.field(json, TEXT).orElseThrow(() -> json.error("has no [text], [query] or [question]"));
        return query(JsonLines.field(json, ID).map(JsonValue::id).orElse(""), text.id());
    }

    private Query query(String rawId, String rawText) {
        Query query = new Query(TextFile.trim(rawId), TextFile.trim(rawText));
        if (query.text().isEmpty()) {
            throw new IllegalArgumentException("the query is empty");
        }
        if (!query.id().isEmpty()
                && !textById.computeIfAbsent(query.id(), id -> query.text()).equals(query.text())) {
            throw new IllegalArgumentException("the id [" + query.id() + "] already belongs to another query");
        }
        return query;
    }
}
