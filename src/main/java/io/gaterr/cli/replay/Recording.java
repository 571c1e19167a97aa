// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.replay;

import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.data.Dataset.Document;
import io.gaterr.cli.data.RecordedScores.Scores;
import io.gaterr.cli.files.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds recorded scores by the text of a prompt, which holds no ids, and whose passages are cut short. */
final class Recording {
    private final Map<String, List<Scores>> byQuestion = new HashMap<>();
    private final Map<String, Text> passages = new HashMap<>();

    private record Text(String titled, String untitled) {}

    Recording(List<Dataset> sets) {
        for (Dataset set : sets) {
            String prefix = passages.size() + "/";
            for (Document document : set.documents()) {
                String text = squeeze(document.text());
                passages.put(prefix + document.id(), new Text(squeeze(document.title()) + ":" + text, text));
            }
            for (Query query : set.queries()) {
                Scores scores = set.scores().of(query.id());
                Map<String, Integer> qualified = new LinkedHashMap<>();
                scores.byPassageId().forEach((id, score) -> qualified.put(prefix + id, score));
                byQuestion
                        .computeIfAbsent(squeeze(query.text()), text -> new ArrayList<>())
                        .add(new Scores(qualified, scores.others()));
            }
        }
    }

    /** The score of each passage line, without its number, where one is recorded. */
    List<Optional<Integer>> scores(String question, List<String> lines) {
        List<Scores> recorded = byQuestion.getOrDefault(squeeze(question), List.of());
        return lines.stream().map(line -> score(recorded, squeeze(line))).toList();
    }

    /** Of the passages that start with the line, the shortest: that is the line itself, if it was not cut. */
    private Optional<Integer> score(List<Scores> recorded, String line) {
        Optional<Integer> best =
                recorded.stream().flatMap(scores -> scores.others().stream()).findFirst();
        int shortest = Integer.MAX_VALUE;
        for (Scores scores : recorded) {
            for (Map.Entry<String, Integer> entry : scores.byPassageId().entrySet()) {
                Text text = passages.get(entry.getKey());
                if (text != null
                        && !line.isEmpty()
                        && text.titled().length() < shortest
                        && (text.titled().startsWith(line) || text.untitled().startsWith(line))) {
                    shortest = text.titled().length();
                    best = Optional.of(entry.getValue());
                }
            }
        }
        return best;
    }

    /** Without white space, so that how a client collapses it does not matter. */
    private static String squeeze(String text) {
        StringBuilder squeezed = new StringBuilder(text.length());
        text.codePoints()
                .filter(c -> !Character.isSpaceChar(c) && !Character.isISOControl(c))
                .forEach(squeezed::appendCodePoint);
        return squeezed.toString();
    }
}
