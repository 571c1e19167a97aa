// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.encoder.Encoder;
import io.gaterr.features.Candidate;
import io.gaterr.features.Embeddings;
import io.gaterr.features.Evidence;
import io.gaterr.features.FeatureSet;
import io.gaterr.flow.Trace;
import io.gaterr.ranking.Order;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A trace, read once for all that is fitted to it.
 *
 * @param position in the caller's list of traces
 * @param group see {@link Folds}
 * @param passageRows the scorer's features of each candidate
 */
record Sample(Trace trace, int position, int group, Evidence evidence, List<double[]> passageRows, Order llmOrder) {

    /** In an order of their own, so that the order of a file's lines changes no policy. */
    static List<Sample> of(List<Trace> traces, FeatureSet<Candidate> features, @Nullable Encoder encoder) {
        int[] groups = Folds.groups(traces);
        return IntStream.range(0, traces.size())
                .parallel()
                .mapToObj(i -> {
                    Trace trace = traces.get(i);
                    Evidence evidence =
                            new Evidence(trace.query(), trace.window(), encoder == null ? null : embed(trace, encoder));
                    List<double[]> rows =
                            evidence.candidates().stream().map(features::row).toList();
                    return new Sample(trace, i, groups[i], evidence, rows, Order.byScore(trace.llmScores()));
                })
                .sorted(Comparator.comparing(Sample::trace, Folds.CANONICAL))
                .toList();
    }

    double weight() {
        return trace.weight();
    }

    private static Embeddings embed(Trace trace, Encoder encoder) {
        return new Embeddings(
                encoder.embedQuery(trace.query()),
                trace.window().passages().stream()
                        .map(passage -> encoder.embedPassage(passage.title(), passage.text()))
                        .toList());
    }
}
