// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench.speed;

import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.data.WindowKind;
import io.gaterr.flow.Mode;
import io.gaterr.json.Json;

/** The bodies that are timed. Each asks for 20 hits with their source, and a clause defends the top 5. */
final class Searches {
    static final int HITS = 20;
    private static final int K = 5;

    private Searches() {}

    static ObjectNode plain(String query) {
        return gated(WindowKind.BM25, Mode.GATE, query).without("rescore");
    }

    /** OpenSearch's own rescorer, as it is commonly used: to favour hits whose words stand close together. */
    static ObjectNode rescored(String query) {
        ObjectNode body = plain(query);
        body.putObject("rescore")
                .put("window_size", HITS)
                .withObject("/query/rescore_query/match_phrase/text")
                .put("query", query)
                .put("slop", 2);
        return body;
    }

    static ObjectNode gated(WindowKind window, Mode mode, String query) {
        return window.request()
                .option("mode", Json.nameOf(mode))
                .option("k", IntNode.valueOf(K))
                .body(query)
                .put("size", HITS);
    }
}
