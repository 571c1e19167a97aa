// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.data;

import io.gaterr.cli.files.JsonLines;
import io.gaterr.cli.files.TextFile;
import io.gaterr.json.JsonValue;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What an LLM once said of each query's candidates, from {@code llm-scores.jsonl}. */
public record RecordedScores(Map<String, Scores> byQueryId) {
    static final RecordedScores NONE = new RecordedScores(Map.of());

    /** @param others the score of every passage not listed, if they were judged too */
    public record Scores(Map<String, Integer> byPassageId, Optional<Integer> others) {
        public static final Scores NONE = new Scores(Map.of(), Optional.empty());
    }

    static RecordedScores read(TextFile file) {
        Map<String, Scores> byQueryId = new HashMap<>();
        JsonLines.read(file, json -> {
            Map<String, Integer> byPassageId = new LinkedHashMap<>();
            json.get("scores").fields().forEach((id, score) -> byPassageId.put(id, score.integer(0, 10)));
            Scores scores = new Scores(byPassageId, json.find("others").map(score -> score.integer(0, 10)));
            JsonValue id = json.get("query_id");
            if (!byQueryId.computeIfAbsent(id.id(), key -> scores).equals(scores)) {
                throw id.error("has other scores on an earlier line");
            }
            return scores;
        });
        return new RecordedScores(byQueryId);
    }

    public boolean isEmpty() {
        return byQueryId.isEmpty();
    }

    public Scores of(String queryId) {
        return byQueryId.getOrDefault(queryId, Scores.NONE);
    }

    /** How many of these passages have a score for the query. */
    public long count(String queryId, List<String> passageIds) {
        Scores scores = of(queryId);
        return passageIds.stream()
                .filter(id ->
                        scores.others().isPresent() || scores.byPassageId().containsKey(id))
                .count();
    }
}
