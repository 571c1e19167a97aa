// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredVectorTest {
    @ParameterizedTest
    @CsvSource({"2, v1:sha256:1, true", "2, , true", "3, , false", "2, v1:sha256:2, false", "2, v2:sha256:1, false"})
    void standsInOnlyWithTheRightLengthAndNoForeignStamp(int length, String stamp, boolean usable) {
        assertThat(new StoredVector(new float[length], stamp).isFrom("sha256:1", 2))
                .isEqualTo(usable);
    }
}
