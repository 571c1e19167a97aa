// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** The times that searches took. Unlike percentiles, those of several nodes can be added up. */
public record Latencies(Histogram micros) {
    static final long MAX_MICROS = TimeUnit.HOURS.toMicros(2);
    static final int DIGITS = 2;

    Latencies plus(Latencies other) {
        Histogram sum = new Histogram(MAX_MICROS, DIGITS);
        sum.add(micros);
        sum.add(other.micros);
        return new Latencies(sum);
    }

    double millisAt(double percentile) {
        return micros.getValueAtPercentile(percentile) / 1000.0;
    }

    String encode() {
        ByteBuffer buffer = ByteBuffer.allocate(micros.getNeededByteBufferCapacity());
        int length = micros.encodeIntoByteBuffer(buffer);
        return Base64.getEncoder().encodeToString(Arrays.copyOf(buffer.array(), length));
    }

    static Latencies decode(String encoded) {
        return new Latencies(Histogram.decodeFromByteBuffer(
                ByteBuffer.wrap(Base64.getDecoder().decode(encoded)), MAX_MICROS));
    }
}
