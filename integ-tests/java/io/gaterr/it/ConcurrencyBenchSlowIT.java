// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.cli.Invocation;
import org.junit.jupiter.api.Test;

/** That the benchmark runs and reports. Its figures are not judged here. */
class ConcurrencyBenchSlowIT {
    @Test
    void everySearchOfABurstWaitsForACallOfItsOwn() {
        // More searches than the sample has questions: the command fails if two share a call.
        assertThat(Invocation.of("bench", "concurrency", "--searches", 50, "--rounds", 1)
                        .succeeds()
                        .out())
                .contains("50 invoked at once", "plain, during the burst");
    }

    @Test
    void anEmptyBurstIsRefused() {
        Invocation.of("bench", "concurrency", "--searches", 0).fails(2, "--searches must be from 1 to 1000");
    }
}
