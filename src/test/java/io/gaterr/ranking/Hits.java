// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.List;
import java.util.stream.IntStream;

/** Short ways to write hits and lists. */
final class Hits {
    private Hits() {}

    /** Its id is its title. */
    static Hit hit(String title, String text) {
        return new Hit(new Passage("i", title, title, text), 1);
    }

    static RankedList list(Hit... hits) {
        return new RankedList(SourceKind.QUERY, List.of(hits));
    }

    /** One hit for each letter, with falling scores. */
    static RankedList list(String letters) {
        return list(IntStream.range(0, letters.length())
                .mapToObj(i -> hit(letters.substring(i, i + 1), "").withScore(letters.length() - i))
                .toArray(Hit[]::new));
    }

    static List<String> ids(List<Hit> hits) {
        return hits.stream().map(hit -> hit.passage().id()).toList();
    }
}
