// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Relevance judgements.
 *
 * @param relevant for each query id, the ids of the documents with a grade above zero; never an empty set
 */
public record Qrels(Map<String, Set<String>> relevant) {
    public static final Qrels NONE = new Qrels(Map.of());

    private static final List<String> QUERY = List.of("queryid", "qid", "questionid", "topicid", "topic", "query");
    private static final List<String> DOCUMENT =
            List.of("corpusid", "docid", "documentid", "passageid", "pid", "docno", "doc", "document");
    private static final List<String> GRADE =
            List.of("score", "relevance", "rel", "label", "grade", "rating", "judgement", "judgment");
    private static final String FORMS =
            "expected the header query-id, corpus-id, score (BEIR), or four fields a line (TREC)";

    /**
     * Reads BEIR's TSV, the same as CSV, or TREC's {@code query iteration document grade}.
     *
     * @throws IllegalArgumentException naming the file, the line and the cause
     */
    public static Qrels read(TextFile original) {
        TextFile file = new TextFile(original.name(), original.text().replaceAll("(?m)^# .*", ""));
        Optional<Table> headed = Table.under(
                file,
                Table.DELIMITERS,
                row -> row.cells().stream().anyMatch(QUERY::contains)
                        && row.cells().stream().anyMatch(DOCUMENT::contains));
        Qrels qrels = headed.map(Qrels::fromHeaded).orElseGet(() -> fromHeadless(file));
        if (qrels.relevant.isEmpty()) {
            throw file.error("judges no document relevant");
        }
        return qrels;
    }

    /** As {@link #read}, and checks that the judgements and these queries name queries alike. */
    public static Qrels readFor(List<Query> queries, TextFile file) {
        Qrels qrels = read(file);
        Set<String> ids = queries.stream().map(Query::id).collect(Collectors.toSet());
        if (ids.equals(Set.of(""))) {
            throw file.error("judgements name queries by id, but the queries have none. Give them a column named id");
        }
        for (String id : ids) {
            String stripped = id.replaceFirst("^0+(?=\\d+$)", "");
            if (!qrels.relevant.containsKey(id) && !ids.contains(stripped) && qrels.relevant.containsKey(stripped)) {
                throw file.error("it has [" + stripped + "] where the queries have [" + id
                        + "]. A spreadsheet drops leading zeros unless the column is text");
            }
        }
        if (Collections.disjoint(ids, qrels.relevant.keySet())) {
            throw file.error("judges none of the queries: its ids are like [" + Collections.min(qrels.relevant.keySet())
                    + "], and theirs like [" + queries.get(0).id() + "]");
        }
        return qrels;
    }

    /** Empty for a query that is not judged. */
    public Set<String> of(Query query) {
        return relevant.getOrDefault(query.id(), Set.of());
    }

    /** The share of the query's relevant documents that are among these; NaN if it has none. */
    public double recall(Query query, List<String> found) {
        return (double) found.stream().filter(of(query)::contains).count()
                / of(query).size();
    }

    private static Qrels fromHeaded(Table table) {
        int grade = table.column(GRADE);
        if (grade < 0 && table.header().size() > 2) {
            throw table.file().error("cannot tell which column is the grade. Name it one of " + GRADE);
        }
        return from(table, table.column(QUERY), table.column(DOCUMENT), grade);
    }

    private static Qrels fromHeadless(TextFile file) {
        TextFile.Line first = file.lines().stream().findFirst().orElseThrow(() -> file.error("holds no judgements"));
        for (char delimiter : Table.DELIMITERS) {
            int width = Table.split(first.text(), delimiter).size();
            if (width == 3 || width == 4) {
                return from(Table.headless(file, delimiter).checkWidth(width), 0, width - 2, width - 1);
            }
        }
        throw file.error(first.number(), FORMS);
    }

    /** With no grade column, every pair listed is relevant. */
    private static Qrels from(Table table, int queryColumn, int documentColumn, int gradeColumn) {
        List<String> queries = table.ids(queryColumn);
        List<String> documents = table.ids(documentColumn);
        Map<List<String>, Boolean> judged = new HashMap<>();
        Map<String, Set<String>> relevant = new HashMap<>();
        for (int i = 0; i < queries.size(); i++) {
            Table.Row row = table.rows().get(i);
            boolean isRelevant = gradeColumn < 0 || isRelevant(table, row, gradeColumn);
            if (judged.computeIfAbsent(List.of(queries.get(i), documents.get(i)), pair -> isRelevant) != isRelevant) {
                throw table.file()
                        .error(
                                row.line(),
                                "an earlier line judges [" + documents.get(i) + "] otherwise for this query");
            }
            if (isRelevant) {
                relevant.computeIfAbsent(queries.get(i), id -> new TreeSet<>()).add(documents.get(i));
            }
        }
        return new Qrels(relevant);
    }

    private static boolean isRelevant(Table table, Table.Row row, int column) {
        String grade = row.cell(column).replace('\u2212', '-');
        if (!grade.matches("[-+]?\\d*[.,]?\\d+([eE][-+]?\\d+)?")) {
            throw table.file()
                    .error(
                            row.line(),
                            "the grade must be a number, but is [" + grade + "]"
                                    + (table.header().isEmpty() ? "; " + FORMS : ""));
        }
        return Double.parseDouble(grade.replace(',', '.')) > 0;
    }
}
