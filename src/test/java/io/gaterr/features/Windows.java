// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.Hit;
import io.gaterr.ranking.Passage;
import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.SourceKind;
import io.gaterr.ranking.Window;
import java.util.List;

/** Short ways to write windows. */
final class Windows {
    private Windows() {}

    static Hit hit(String title, String text, double score) {
        return new Hit(new Passage("i", title + text, title, text), score);
    }

    static RankedList list(SourceKind kind, Hit... hits) {
        return new RankedList(kind, List.of(hits));
    }

    /** The first list's hits are the candidates. */
    static Window of(RankedList... lists) {
        return new Window(List.of(lists), lists[0].hits());
    }

    static Window of(Hit... hits) {
        return of(list(SourceKind.FIRST_STAGE, hits));
    }
}
