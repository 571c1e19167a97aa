// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import static java.util.Objects.requireNonNull;

import io.gaterr.model.Pca;
import io.gaterr.policy.Gate;
import io.gaterr.policy.Scorer;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/**
 * What all cells share of one training set.
 *
 * @param crossFitted the queries that models are fitted to
 * @param folds of those queries
 * @param reserved the queries that nothing is fitted to, from which a threshold gets its confidence; or none
 * @param pca of the widest width, if any design needs one
 */
record Fit(
        Scorer scorer,
        List<Scored> crossFitted,
        Folds folds,
        List<Scored> reserved,
        @Nullable Pca pca) {
    /** With a confidence, one part in so many is reserved. */
    static final int RESERVE_PARTS = 2;

    static Fit of(List<Sample> samples, Distiller distiller, boolean withPca) {
        long seed = distiller.options().seed();
        boolean reserves = distiller.options().confidence() != null;
        Folds parts = new Folds(samples, Sample::group, RESERVE_PARTS, seed + 1);
        List<Sample> fitted = reserves ? parts.outside(0, samples) : samples;
        List<Sample> reserved = reserves ? parts.inside(0, samples) : List.of();
        Folds folds = new Folds(fitted, Sample::group, Folds.COUNT, seed + 2);
        ForkJoinTask<Scorer> whole =
                ForkJoinTask.adapt(() -> distiller.fit(fitted)).fork();
        List<Scored> crossFitted = distiller.crossFit(fitted, folds);
        Scorer scorer = whole.join();
        return new Fit(scorer, crossFitted, folds, score(scorer, reserved), withPca ? pca(fitted) : null);
    }

    List<Scored> score(List<Sample> unseen) {
        return score(scorer, unseen);
    }

    Gate.Inputs inputs(Design design) {
        if (design.pcaWidth() == 0) {
            return new Gate.Inputs(design.features(), null);
        }
        Pca widest = requireNonNull(pca);
        return new Gate.Inputs(
                design.features(),
                new Pca(
                        widest.mean(),
                        widest.components().stream().limit(design.pcaWidth()).toList()));
    }

    private static List<Scored> score(Scorer scorer, List<Sample> samples) {
        return samples.stream().map(sample -> Scored.by(scorer, sample)).toList();
    }

    private static Pca pca(List<Sample> samples) {
        return PrincipalComponents.fit(
                samples.stream()
                        .map(sample -> sample.evidence().embeddings().query())
                        .toList(),
                Design.WIDEST_PCA);
    }
}
