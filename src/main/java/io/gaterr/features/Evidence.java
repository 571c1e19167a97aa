// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import static java.util.Objects.requireNonNull;

import io.gaterr.ranking.Hit;
import io.gaterr.ranking.KeySet;
import io.gaterr.ranking.Order;
import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.SourceKind;
import io.gaterr.ranking.Window;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query and its window, read once for all features. */
public final class Evidence {
    private final Question question;
    private final Window window;
    private final @Nullable Embeddings embeddings;
    private final double[] cosines;
    private final RankedList second;
    private final double[] termShares;
    private final Ties ties;
    private final Candidate[] candidates;

    /** @param embeddings given exactly when the policy uses the encoder, since they change what the second list is */
    public Evidence(String query, Window window, @Nullable Embeddings embeddings) {
        this.question = new Question(query);
        this.window = window;
        this.embeddings = embeddings;
        this.cosines = embeddings == null ? new double[0] : embeddings.cosinesToQuery();
        this.second = window.list(SourceKind.QUERY, SourceKind.KNN)
                .orElseGet(
                        () -> embeddings == null ? RankedList.empty(SourceKind.KNN) : inCosineOrder(window, cosines));
        KeySet nameTerms = new KeySet(16 * window.size());
        List<Reading> readings = Reading.of(question, window.passages(), nameTerms);
        this.termShares = termShares(question, readings);
        this.ties = new Ties(readings, nameTerms.size());
        Standing[] inFirst = Standing.in(window.firstStage(), window);
        Standing[] inSecond = Standing.in(second, window);
        Standing[] inLinks =
                Standing.in(window.list(SourceKind.LINKS).orElse(RankedList.empty(SourceKind.LINKS)), window);
        this.candidates = new Candidate[window.size()];
        Arrays.setAll(candidates, i -> new Candidate(this, i, readings.get(i), inFirst[i], inSecond[i], inLinks[i]));
    }

    public Window window() {
        return window;
    }

    public Embeddings embeddings() {
        return requireNonNull(embeddings, "a feature needs the encoder, but the window was not embedded");
    }

    /** In merged order. */
    public List<Candidate> candidates() {
        return List.of(candidates);
    }

    /** The same without a copy, for the features that compare every pair. */
    Candidate[] all() {
        return candidates;
    }

    Question question() {
        return question;
    }

    /** The paper's V. Its H is the first stage. */
    RankedList second() {
        return second;
    }

    Ties ties() {
        return ties;
    }

    double cosineToQuery(int position) {
        return cosines[position];
    }

    /** What share of the question these terms are, each counted by its inverse frequency in the window. */
    double shareOfQuestion(long terms) {
        double sum = 0;
        for (long left = terms & question.terms(); left != 0; left &= left - 1) {
            sum += termShares[Long.numberOfTrailingZeros(left)];
        }
        return sum;
    }

    private static double[] termShares(Question question, List<Reading> readings) {
        double[] rarities = new double[question.termCount()];
        double total = 0;
        for (int term = 0; term < rarities.length; term++) {
            long holders = 0;
            for (Reading reading : readings) {
                holders += (reading.asked() >>> term) & 1;
            }
            rarities[term] = Math.log((readings.size() + 1.0) / (holders + 0.5));
            total += rarities[term];
        }
        for (int term = 0; term < rarities.length; term++) {
            rarities[term] /= total;
        }
        return rarities;
    }

    private static RankedList inCosineOrder(Window window, double[] cosines) {
        return new RankedList(
                SourceKind.KNN,
                Order.byScore(cosines).positions().stream()
                        .map(i -> new Hit(window.candidates().get(i).key(), window.passage(i), cosines[i], null))
                        .toList());
    }
}
