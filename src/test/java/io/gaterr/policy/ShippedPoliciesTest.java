// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.features.Evidence;
import io.gaterr.flow.Trace;
import io.gaterr.ranking.Hit;
import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.SourceKind;
import io.gaterr.ranking.Window;
import io.gaterr.train.Towns;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShippedPoliciesTest {
    private static final Policies POLICIES = new Policies();

    @ParameterizedTest
    @ValueSource(strings = {"default", "multi-hop"})
    void theyNeedNoEncoderAndDefendFourCutoffsAgainstTeacherHarm(String name) {
        Policy policy = POLICIES.get(name).policy();

        assertThat(policy.usesEncoder()).isFalse();
        assertThat(policy.trainedOn().sources().contains(SourceKind.LINKS)).isEqualTo(name.equals("multi-hop"));
        assertThat(policy.cells())
                .extracting(Cell::promise)
                .isEqualTo(Stream.of(1, 3, 5, 10)
                        .map(k -> new Cell.Promise(List.of(k), Harm.TEACHER, Rule.CONFORMAL, 0.01, null))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"default,0.0009765625", "default,1024", "multi-hop,64"})
    void theScaleOfTheFirstStageChangesNothing(String name, double factor) {
        Policy policy = POLICIES.get(name).policy();
        for (Trace trace : Towns.of(20, 1)) {
            List<Hit> hits = trace.window().candidates().stream()
                    .map(hit -> new Hit(hit.passage(), factor * hit.score()))
                    .toList();
            Window scaled = new Window(List.of(new RankedList(SourceKind.FIRST_STAGE, hits)), hits);
            for (Cell cell : policy.cells()) {
                Decision before = policy.decide(new Evidence(trace.query(), trace.window(), null), cell.k());
                Decision after = policy.decide(new Evidence(trace.query(), scaled, null), cell.k());

                assertThat(after.cutoff().distilled()).isEqualTo(before.cutoff().distilled());
                assertThat(after.pHarm()).isEqualTo(before.pHarm());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0,1", "1,1", "2,1", "4,3", "5,5", "100,10"})
    void aSearchTakesTheLargestCellAtOrBelowItsCutoff(int k, int cell) {
        assertThat(POLICIES.get("default").policy().cellFor(k).k()).isEqualTo(cell);
    }
}
