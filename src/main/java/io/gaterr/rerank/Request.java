// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gaterr.ranking.Passage;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** All the text that leaves the node for one rerank, each piece on one line. */
record Request(String query, List<String> passages) {
    private static final int CHARS_PER_TOKEN = 4;

    static Request of(String query, List<Passage> passages, int maxChars) {
        return new Request(
                Prompt.collapse(query),
                passages.stream().map(passage -> line(passage, maxChars)).toList());
    }

    private static String line(Passage passage, int maxChars) {
        String title = Prompt.collapse(passage.title());
        String text = Passage.cut(Prompt.collapse(passage.text()), maxChars).strip();
        return title.isEmpty() || text.isEmpty() ? title + text : title + ": " + text;
    }

    /** Equal only for the same text from the same caller. */
    String digest(String caller) {
        try {
            String all = query + "\n" + String.join("\n", passages) + "\0" + caller;
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(all.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    /** A guess at the cost, for the spend cap to go by until the endpoint tells. */
    double estimateUsd(Price price) {
        int chars = query.length() + passages.stream().mapToInt(String::length).sum();
        return price.of(chars / CHARS_PER_TOKEN, 2L * passages.size()).costUsd();
    }
}
