// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import org.jspecify.annotations.Nullable;

/**
 * A passage in a ranked list.
 *
 * @param key hits with one key are one candidate: it names the document or, in a collapsed search, its group
 */
public record Hit(
        String key, Passage passage, double score, @Nullable StoredVector vector) {
    public Hit(Passage passage, double score) {
        this(keyOf(passage.index(), passage.id()), passage, score, null);
    }

    /** The key of a document. No index name holds a slash, so no two documents share one. */
    public static String keyOf(String index, String id) {
        return index + "/" + id;
    }

    Hit withScore(double newScore) {
        return new Hit(key, passage, newScore, vector);
    }
}
