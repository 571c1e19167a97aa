// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import org.jspecify.annotations.Nullable;

/**
 * A passage's vector as its document holds it.
 *
 * @param stamp names the format and the encoder that made it; null if whoever stored it left no stamp
 */
public record StoredVector(float[] values, @Nullable String stamp) {
    /** A vector in {@code vec} has its stamp in {@code vec_encoder}. */
    public static final String STAMP_SUFFIX = "_encoder";

    private static final int FORMAT_VERSION = 1;

    public static String stampOf(String encoderId) {
        return "v" + FORMAT_VERSION + ":" + encoderId;
    }

    /** Whether this can stand in for that encoder's output. With no stamp, the right length is taken on trust. */
    public boolean isFrom(String encoderId, int dimension) {
        return values.length == dimension && (stamp == null || stamp.equals(stampOf(encoderId)));
    }
}
