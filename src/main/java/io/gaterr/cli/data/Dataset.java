// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.data;

import io.gaterr.cli.files.JsonLines;
import io.gaterr.cli.files.Qrels;
import io.gaterr.cli.files.Queries;
import io.gaterr.cli.files.Query;
import io.gaterr.cli.files.TextFile;
import io.gaterr.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A collection in BEIR layout.
 *
 * @param targets what a search should find: {@code qrels/lasthop.tsv}, else the test, dev or train split
 * @param supporting all that a question needs: {@code qrels/supporting.tsv}, else the targets
 * @param lastHop whether the targets are last hops
 */
public record Dataset(
        String name,
        List<Document> documents,
        List<Query> queries,
        Qrels targets,
        Qrels supporting,
        boolean lastHop,
        RecordedScores scores) {
    private static final String CORPUS = "corpus.jsonl";
    private static final String LAST_HOP = "qrels/lasthop.tsv";

    /** One line of the corpus, at its full length. */
    public record Document(String id, String title, String text) {}

    private interface Folder {
        Optional<TextFile> find(String path) throws IOException;
    }

    /** The invented collection that travels in the jar. */
    public static Dataset sample() throws IOException {
        return read("sample", "sample", path -> {
            try (InputStream in = Dataset.class.getResourceAsStream("sample/" + path)) {
                return in == null ? Optional.empty() : Optional.of(TextFile.decode(path, in.readAllBytes()));
            }
        });
    }

    /** @throws IllegalArgumentException naming the file, the line and the cause */
    public static Dataset read(Path folder) throws IOException {
        return read(String.valueOf(folder.toRealPath().getFileName()), folder.toString(), path -> {
            Path file = folder.resolve(path);
            return Files.exists(file) ? Optional.of(TextFile.read(file)) : Optional.empty();
        });
    }

    /** As {@link #read}, for folders that must each have recorded scores. */
    public static List<Dataset> readRecorded(List<Path> folders) throws IOException {
        List<Dataset> sets = new ArrayList<>();
        for (Path folder : folders) {
            Dataset set = read(folder);
            if (set.scores().isEmpty()) {
                throw new IllegalArgumentException(folder + ": no scores to replay, which belong in llm-scores.jsonl");
            }
            sets.add(set);
        }
        return sets;
    }

    /** The folder if it is a collection, else those inside it, by name. */
    public static List<Path> foldersIn(Path folder) throws IOException {
        if (Files.exists(folder.resolve(CORPUS)) || !Files.isDirectory(folder)) {
            return List.of(folder);
        }
        try (Stream<Path> children = Files.list(folder)) {
            List<Path> sets = children.filter(child -> Files.exists(child.resolve(CORPUS)))
                    .sorted()
                    .toList();
            return sets.isEmpty() ? List.of(folder) : sets;
        }
    }

    public boolean isJudged() {
        return !targets.relevant().isEmpty();
    }

    /** The queries that have a target, or all if none has. */
    public List<Query> questions() {
        return queries.stream()
                .filter(query -> !isJudged() || !targets.of(query).isEmpty())
                .toList();
    }

    private static Dataset read(String name, String location, Folder folder) throws IOException {
        Optional<TextFile> corpus = folder.find(CORPUS);
        Optional<TextFile> queriesFile = folder.find("queries.jsonl");
        if (corpus.isEmpty() || queriesFile.isEmpty()) {
            throw new IllegalArgumentException(
                    location + ": not a BEIR folder, which holds corpus.jsonl and queries.jsonl");
        }
        List<Document> documents = documents(corpus.get());
        List<Query> queries = Queries.read(queriesFile.get());
        Qrels targets = Qrels.NONE;
        boolean lastHop = false;
        for (String path : List.of(LAST_HOP, "qrels/test.tsv", "qrels/dev.tsv", "qrels/train.tsv")) {
            Optional<TextFile> file = folder.find(path);
            if (file.isPresent()) {
                targets = Qrels.readFor(queries, file.get());
                lastHop = path.equals(LAST_HOP);
                break;
            }
        }
        Qrels supporting = folder.find("qrels/supporting.tsv")
                .map(file -> Qrels.readFor(queries, file))
                .orElse(targets);
        RecordedScores scores =
                folder.find("llm-scores.jsonl").map(RecordedScores::read).orElse(RecordedScores.NONE);
        return new Dataset(name, documents, queries, targets, supporting, lastHop, scores);
    }

    private static List<Document> documents(TextFile file) {
        Map<String, Document> byId = new LinkedHashMap<>();
        JsonLines.read(file, json -> {
            Document document = new Document(
                    JsonLines.field(json, List.of("id", "docid"))
                            .orElseGet(() -> json.get("_id"))
                            .id()
                            .strip(),
                    JsonLines.field(json, List.of("title")).map(JsonValue::id).orElse(""),
                    JsonLines.field(json, List.of("text"))
                            .orElseGet(() -> json.get("text"))
                            .id());
            if (document.id().isEmpty()
                    || !byId.computeIfAbsent(document.id(), id -> document).equals(document)) {
                throw new IllegalArgumentException(
                        "the id [" + document.id() + "] is empty, or already belongs to another passage");
            }
            return document;
        });
        if (byId.isEmpty()) {
            throw file.error("holds no passages");
        }
        return List.copyOf(byId.values());
    }
}
