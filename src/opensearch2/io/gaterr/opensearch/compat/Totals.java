// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.compat;

import org.apache.lucene.search.TotalHits;

/** Reads a hit count, which Lucene 9 has as fields and Lucene 10 as a record. */
public final class Totals {
    private Totals() {}

    public static long valueOf(TotalHits total) {
        return total.value;
    }

    public static TotalHits.Relation relationOf(TotalHits total) {
        return total.relation;
    }
}
