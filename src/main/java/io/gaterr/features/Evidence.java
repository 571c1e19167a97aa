// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import static java.util.Objects.requireNonNull;

import io.gaterr.ranking.Hit;
import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.SourceKind;
import io.gaterr.ranking.Window;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A query and its window, read once for all features. */
public final class Evidence {
    private final Question question;
    private final Window window;
    private final List<Reading> readings;
    private final @Nullable Embeddings embeddings;
    private final RankedList second;
    private final Map<String, Integer> termCounts = new HashMap<>();
    private final Map<String, Integer> nameTermCounts = new HashMap<>();

    /** @param embeddings given exactly when the policy uses the encoder, since they change what the second list is */
    public Evidence(String query, Window window, @Nullable Embeddings embeddings) {
        this.question = Question.of(query);
        this.window = window;
        this.readings = Reading.of(question, window.passages());
        this.embeddings = embeddings;
        this.second = window.list(SourceKind.QUERY, SourceKind.KNN)
                .orElseGet(() ->
                        embeddings == null ? RankedList.empty(SourceKind.KNN) : inCosineOrder(window, embeddings));
        for (Reading reading : readings) {
            question.terms().stream()
                    .filter(reading.terms()::contains)
                    .forEach(term -> termCounts.merge(term, 1, Integer::sum));
            reading.nameTerms().forEach(term -> nameTermCounts.merge(term, 1, Integer::sum));
        }
    }

    public Window window() {
        return window;
    }

    public Embeddings embeddings() {
        return requireNonNull(embeddings, "a feature needs the encoder, but the window was not embedded");
    }

    /** In merged order. */
    public List<Candidate> candidates() {
        return IntStream.range(0, window.size())
                .mapToObj(position -> new Candidate(this, position))
                .toList();
    }

    Question question() {
        return question;
    }

    Reading reading(int position) {
        return readings.get(position);
    }

    /** The paper's V. Its H is the first stage. */
    RankedList second() {
        return second;
    }

    /** How well a term of the question tells the window's passages apart: its inverse frequency among them. */
    double rarity(String term) {
        return Math.log((window.size() + 1.0) / (termCounts.getOrDefault(term, 0) + 0.5));
    }

    /** How many of the window's passages have this among their {@link Reading#nameTerms}. */
    int passagesNaming(String nameTerm) {
        return nameTermCounts.getOrDefault(nameTerm, 0);
    }

    private static RankedList inCosineOrder(Window window, Embeddings embeddings) {
        return new RankedList(
                SourceKind.KNN,
                IntStream.range(0, window.size())
                        .mapToObj(i -> new Hit(
                                window.candidates().get(i).key(), window.passage(i), embeddings.cosineToQuery(i), null))
                        .sorted(Comparator.comparingDouble(hit -> -hit.score()))
                        .toList());
    }
}
