// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench.speed;

import io.gaterr.cli.data.Dataset.Document;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Grows a collection with passages that have its words, names and lengths, but are copies of none. */
final class Padding {
    private Padding() {}

    /** The passages, and further ones that each join the halves of two. */
    static List<Document> times(int factor, List<Document> documents) {
        Random random = new Random(0);
        List<Document> all = new ArrayList<>(documents);
        while (all.size() < factor * documents.size()) {
            Document first = documents.get(random.nextInt(documents.size()));
            Document second = documents.get(random.nextInt(documents.size()));
            all.add(new Document(
                    "padding-" + all.size(), join(first.title(), second.title()), join(first.text(), second.text())));
        }
        return all;
    }

    private static String join(String first, String second) {
        return first.substring(0, middle(first)) + " "
                + second.substring(second.lastIndexOf(' ', second.length() / 2) + 1);
    }

    private static int middle(String text) {
        int space = text.indexOf(' ', text.length() / 2);
        return space < 0 ? text.length() : space;
    }
}
