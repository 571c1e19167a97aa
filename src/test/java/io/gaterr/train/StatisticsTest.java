// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaterr.model.Pca;
import io.gaterr.model.Platt;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {

    @Test
    void theSignTestIsExactAndTwoSided() {
        assertThat(Lift.signTest(2, 0)).isCloseTo(0.5, within(1e-12));
        assertThat(Lift.signTest(1, 5)).isCloseTo(2 * 7 / 64.0, within(1e-12));
        assertThat(Lift.signTest(0, 0)).isOne();
        // The paper's figure for MuSiQue at K = 5.
        assertThat(Lift.signTest(42, 21)).isCloseTo(0.011, within(0.0005));
    }

    @Test
    void calibrationCountsEachQueryByItsWeight() {
        List<Risk> risks = List.of(new Risk(0.1, 2, false, 0), new Risk(0.1, 1, true, 0), new Risk(1, 1, true, 0));
        Calibration calibration = Calibration.of(List.of(new Risk(0.75, 1, false, 0)), risks);

        assertThat(calibration.eceUncalibrated()).isEqualTo(0.75);
        assertThat(calibration.ece()).isCloseTo(0.75 * (1 / 3.0 - 0.1), within(1e-12));
        assertThat(calibration.brier()).isCloseTo((2 * 0.01 + 0.81) / 4, within(1e-12));
        assertThat(calibration.auc()).isEqualTo(0.75);
        assertThat(calibration.bins()).extracting(Calibration.Bin::share).containsExactly(0.75, 0.25);
        assertThat(Calibration.of(risks, risks.subList(0, 1)).auc()).isNull();
    }

    @Test
    void plattRecoversTheLineThatMadeTheLabels() {
        Random random = new Random(1);
        Platt truth = new Platt(0.5, -2);
        Platt fitted = Ridge.calibrate(random.doubles(20_000, -5, 5)
                .mapToObj(x -> new Example(new double[] {x}, random.nextDouble() < truth.probability(x) ? 1 : 0, 1))
                .toList());

        assertThat(fitted.slope()).isCloseTo(0.5, within(0.03));
        assertThat(fitted.intercept()).isCloseTo(-2, within(0.08));
    }

    @Test
    void plattNeverReversesAnOrder() {
        assertThat(Ridge.calibrate(List.of(new Example(new double[] {-1}, 1, 1), new Example(new double[] {1}, 0, 1)))
                        .slope())
                .isPositive();
    }

    @Test
    void theFirstComponentIsTheDirectionOfMostSpread() {
        Pca pca = PrincipalComponents.fit(
                List.of(new float[] {4, 5, 1}, new float[] {-2, -3, 1}, new float[] {1, 1, 2}, new float[] {1, 1, 0}),
                2);

        assertThat(Arrays.stream(pca.project(new float[] {7, 9, 4}))
                        .map(Math::abs)
                        .toArray())
                .containsExactly(new double[] {10, 3}, within(1e-9));
    }

    @Test
    void gradesRunThroughTheBarOnAnyScale() {
        assertThat(DoubleStream.of(-9, -4, -2, 0, 1, 2)
                        .map(new Grades(-4, 0, 2)::of)
                        .toArray())
                .containsExactly(new double[] {0, 0, 0.4, 0.8, 0.9, 1}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"The Kell harbour!,kell HARBOUR,1", "port of Kell,Kell,0.5", "Kell Kell Kell,Kell,0.5", "Marn,Kell,0"})
    void answerF1IsOverNormalisedTokens(String answer, String gold, double f1) {
        assertThat(Answers.f1(answer, gold)).isEqualTo(f1);
    }
}
