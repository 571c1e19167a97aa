// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.features.Candidate;
import io.gaterr.features.FeatureSet;
import io.gaterr.policy.Scorer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Teaches a scorer the LLM's scores. */
record Distiller(FeatureSet<Candidate> features, TrainingOptions options) {

    Scorer fit(List<Sample> samples) {
        Grades grades = Grades.fit(samples, options.teacher());
        List<Example> examples = new ArrayList<>();
        for (Sample sample : samples) {
            double[] scores = sample.trace().llmScores();
            for (int i = 0; i < scores.length; i++) {
                if (!Double.isNaN(scores[i])) {
                    double share = i == sample.llmOrder().positions().get(0)
                            ? 1
                            : 1 - options.recipe().firstPickShare();
                    examples.add(
                            new Example(sample.passageRows().get(i), share * grades.of(scores[i]), sample.weight()));
                }
            }
        }
        return new Scorer(features, options.recipe().scorer().fit(examples));
    }

    /** Scores each sample with a scorer fitted to the other folds, so that it errs as it will on new queries. */
    List<Scored> crossFit(List<Sample> samples, Folds folds) {
        List<Scorer> scorers = IntStream.range(0, Folds.COUNT)
                .parallel()
                .mapToObj(fold -> fit(folds.outside(fold, samples)))
                .toList();
        return IntStream.range(0, samples.size())
                .parallel()
                .mapToObj(i -> Scored.by(scorers.get(folds.foldOf(i)), samples.get(i)))
                .toList();
    }
}
