// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** What a passage feature is read off: one candidate, in the light of its query and the rest of its window. */
public final class Candidate {
    /** As much as the top hit twice over: a passage that the question names is nearly always needed. */
    private static final double NAMED_WEIGHT = 2;

    final Evidence evidence;
    final int position;
    final Reading reading;
    final Standing first;
    final Standing second;
    final Standing links;

    /** The question's terms that it holds. */
    final long asked;

    /** Their share of the question, by rarity. */
    final double coverage;

    /** How likely it is to be a first hop. */
    final double weight;

    Candidate(Evidence evidence, int position, Reading reading, Standing first, Standing second, Standing links) {
        this.evidence = evidence;
        this.position = position;
        this.reading = reading;
        this.first = first;
        this.second = second;
        this.links = links;
        this.asked = reading.asked();
        this.coverage = evidence.shareOfQuestion(asked);
        this.weight = first.reciprocalRank() + (reading.named() ? NAMED_WEIGHT : 0);
    }

    float[] vector() {
        return evidence.embeddings().passages().get(position);
    }

    /** The share that it holds of these terms of the question, each counted by its rarity. */
    double shareOf(long terms) {
        long among = terms & evidence.question().terms();
        return among == 0 ? 0 : evidence.shareOfQuestion(among & asked) / evidence.shareOfQuestion(among);
    }

    /** The question's terms that any candidate holds which passes the test. */
    long askedInAny(Predicate<Candidate> counted) {
        long terms = 0;
        for (Candidate candidate : evidence.all()) {
            terms |= counted.test(candidate) ? candidate.asked : 0;
        }
        return terms;
    }

    int countOthers(Predicate<Candidate> counted) {
        int count = 0;
        for (Candidate other : evidence.all()) {
            count += other.position != position && counted.test(other) ? 1 : 0;
        }
        return count;
    }

    double sumOverOthers(ToDoubleFunction<Candidate> value) {
        double sum = 0;
        for (Candidate other : evidence.all()) {
            sum += other.position == position ? 0 : value.applyAsDouble(other);
        }
        return sum;
    }

    /** At least 0. */
    double maxOverOthers(ToDoubleFunction<Candidate> value) {
        double max = 0;
        for (Candidate other : evidence.all()) {
            max = other.position == position ? max : Math.max(max, value.applyAsDouble(other));
        }
        return max;
    }
}
