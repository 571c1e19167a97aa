// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.SourceKind;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What a passage feature is read off: one candidate, in the light of its query and the rest of its window. */
public final class Candidate {
    private final Evidence evidence;
    private final int position;

    Candidate(Evidence evidence, int position) {
        this.evidence = evidence;
        this.position = position;
    }

    Evidence evidence() {
        return evidence;
    }

    int position() {
        return position;
    }

    Reading reading() {
        return evidence.reading(position);
    }

    float[] vector() {
        return evidence.embeddings().passages().get(position);
    }

    int rankIn(RankedList list) {
        return list.rankOf(evidence.window().candidates().get(position));
    }

    /** Its score over the list's best, or 0 if the list lacks it. */
    double relativeScoreIn(RankedList list) {
        int rank = rankIn(list);
        return rank == RankedList.ABSENT ? 0 : Scores.relative(list.hits()).at(rank + 1);
    }

    RankedList list(SourceKind kind) {
        return evidence.window().list(kind).orElseGet(() -> RankedList.empty(kind));
    }

    /** How likely it is to be a first hop: 1 / rank in the first stage, and 2 more if the question names it. */
    double weight() {
        int rank = rankIn(evidence.window().firstStage());
        return (rank == RankedList.ABSENT ? 0 : 1.0 / (rank + 1)) + (reading().named() ? 2 : 0);
    }

    /** The rest of the window. */
    Stream<Candidate> others() {
        return evidence.candidates().stream().filter(other -> other.position != position);
    }

    /** The share of the question's terms that it holds, of those that pass the test, each counted by its weight. */
    double coverage(Predicate<String> counted, ToDoubleFunction<String> weight) {
        double held = 0;
        double all = 0;
        for (String term : evidence.question().terms()) {
            if (counted.test(term)) {
                all += weight.applyAsDouble(term);
                held += reading().terms().contains(term) ? weight.applyAsDouble(term) : 0;
            }
        }
        return all == 0 ? 0 : held / all;
    }

    /** The names that it shares with the other and the question lacks: 1 for each, split among all that share it. */
    double namesSharedWith(Candidate other) {
        return reading().nameTerms().stream()
                .filter(other.reading().nameTerms()::contains)
                .mapToDouble(term -> 1.0 / (evidence.passagesNaming(term) - 1))
                .sum();
    }
}
