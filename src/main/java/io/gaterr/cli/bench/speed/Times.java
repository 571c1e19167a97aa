// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench.speed;

import java.util.List;

/** How long each of some searches took, in nanoseconds. */
record Times(List<Long> nanos) {
    Times {
        nanos = nanos.stream().sorted().toList();
    }

    double millisAt(int percentile) {
        return nanos.get((int) Math.ceil(nanos.size() * percentile / 100.0) - 1) / 1e6;
    }

    double median() {
        return millisAt(50);
    }
}
