// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaterr.features.PassageFeatures;
import io.gaterr.model.Logistic;
import io.gaterr.model.TreeEnsemble;
import io.gaterr.policy.Cell;
import io.gaterr.policy.Gate;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Label;
import io.gaterr.policy.Policy;
import io.gaterr.policy.PolicyReader;
import io.gaterr.policy.PolicyWriter;
import io.gaterr.policy.Provenance;
import io.gaterr.policy.Rule;
import io.gaterr.policy.Teacher;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoostError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What training fits is what the node computes. */
class ServingTest {

    static Stream<Boosting> treesPredictWhatXGBoostDoes() {
        return Stream.of(Boosting.SCORER, Boosting.REGRESSOR, Boosting.CLASSIFIER, Boosting.FOREST);
    }

    @ParameterizedTest
    @MethodSource
    void treesPredictWhatXGBoostDoes(Boosting boosting) throws XGBoostError {
        List<Example> examples = examples(600);
        TreeEnsemble ours = boosting.fit(examples.subList(0, 300));
        Booster theirs = boosting.grow(examples.subList(0, 300));
        DMatrix matrix = Boosting.matrix(examples);
        float[][] expected = theirs.predict(matrix);
        matrix.dispose();
        theirs.dispose();

        for (int i = 0; i < examples.size(); i++) {
            assertThat(ours.predict(examples.get(i).row())).isCloseTo(expected[i][0], within(1e-6f));
        }
        assertThat(Arrays.stream(expected).map(row -> row[0]).distinct()).hasSizeGreaterThan(50);
    }

    @Test
    void theGridsAreThePapers() {
        assertThat(Design.grid(Rule.COVERAGE, Recipe.PAPER, true)).hasSize(48).doesNotHaveDuplicates();
        assertThat(Design.grid(Rule.BUDGET, Recipe.PAPER, true))
                .hasSize(24)
                .allMatch(design -> design.label() == Label.RERANK_HELPS);
        assertThat(Design.grid(Rule.CONFORMAL, Recipe.EVIDENCE, true)).hasSize(1);
    }

    @Test
    void onlyAGateThatLeadsWithTheScorersRiskIsAnchoredToItsFirstFeature() {
        for (Recipe recipe : Recipe.values()) {
            Design design = Design.grid(Rule.CONFORMAL, recipe, true).get(0);

            assertThat(design.learner() == Learner.ANCHORED_RIDGE)
                    .isEqualTo(design.features().names().get(0).equals("doubt_log_risk"));
        }
    }

    @Test
    void everyDesignOfTheGridDecidesAlikeFromItsFile() throws IOException {
        TrainingOptions options = Towns.options(Harm.TARGET, Rule.COVERAGE).withRecipe(Recipe.PAPER);
        Cell.Promise promise = options.promises().get(0);
        Fit fit = Fit.of(
                Sample.of(Towns.of(60, 1), PassageFeatures.PAPER, Towns.ENCODER),
                new Distiller(PassageFeatures.PAPER, options),
                true);
        List<Scored> unseen = fit.score(Sample.of(Towns.of(5, 2), PassageFeatures.PAPER, Towns.ENCODER));
        Contest contest = new Contest(fit, new Judge(Harm.TARGET, Teacher.DEFAULT, true, List.of(1)));
        Provenance provenance =
                new Provenance(60, List.of(), Set.of(), Towns.WINDOW, Teacher.DEFAULT, Towns.ENCODER.id());

        for (Design design : Design.grid(Rule.COVERAGE, Recipe.PAPER, true)) {
            Gate gate = contest.choose(List.of(design), promise).gate();
            Cell cell = new Cell(design.fallback(), gate, 0.5, true, promise, new Cell.HeldOut(0, 0, 0, 0));
            String file = PolicyWriter.write(new Policy(provenance, fit.scorer(), List.of(cell)));
            Policy read = PolicyReader.read(new ByteArrayInputStream(file.getBytes(StandardCharsets.UTF_8)));

            assertThat(PolicyWriter.write(read)).isEqualTo(file);
            assertThat(read.cellFor(1).gate().inputs().size()).isEqualTo(27 + design.pcaWidth());
            for (Scored query : unseen) {
                assertThat(read.decide(query.sample().evidence(), 1).pHarm())
                        .isEqualTo(gate.pHarm(query.at(List.of(1))));
            }
        }
    }

    /** With a column of few values, which fall on thresholds, and one that is often missing. */
    private static List<Example> examples(int count) {
        Random random = new Random(1);
        return Stream.generate(() -> {
                    double[] row = {
                        random.nextGaussian(),
                        random.nextInt(5) / 10.0,
                        random.nextBoolean() ? Double.NaN : random.nextDouble(),
                        1e6 * random.nextDouble()
                    };
                    double logOdds = row[0] + 5 * row[1] + (Double.isNaN(row[2]) ? -2 : row[2]);
                    return new Example(
                            row, random.nextDouble() < Logistic.sigmoid(logOdds) ? 1 : 0, 1 + random.nextInt(3));
                })
                .limit(count)
                .toList();
    }
}
