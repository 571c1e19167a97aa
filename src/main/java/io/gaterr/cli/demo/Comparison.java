// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.demo;

import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.data.Answer;
import io.gaterr.cli.data.PassageIndex;
import io.gaterr.cli.data.WindowKind;
import io.gaterr.cli.files.Query;
import io.gaterr.cli.files.RequestTemplate;
import io.gaterr.json.Json;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One question, searched in each way that the demo compares.
 *
 * @param plain without the clause
 * @param linked gated, with title links as a second source
 */
record Comparison(Query query, Answer plain, Answer never, Answer gated, Answer always, Answer linked) {
    /** The page size, and so the cutoff that the gate defends. */
    static final int K = 5;

    /** The gate comes before {@code always}, which then finds its call in the node's cache. */
    static Comparison of(Query query, PassageIndex index) {
        RequestTemplate bm25 = WindowKind.BM25.request();
        ObjectNode plain = bm25.body(query.text());
        plain.remove("rescore");
        return new Comparison(
                query,
                index.search(plain, K),
                index.search(bm25.option("mode", "never").body(query.text()), K),
                index.search(bm25.option("debug", BooleanNode.TRUE).body(query.text()), K),
                index.search(bm25.option("mode", "always").body(query.text()), K),
                index.search(WindowKind.LINKS.request().body(query.text()), K));
    }

    /** Whether links brought a target to the page that no reranker could have, as BM25's window lacks it. */
    boolean needsLinks(Set<String> targets) {
        return linked.rankOf(targets) > 0 && Collections.disjoint(gated.window(), targets);
    }

    /** Why the reranker failed, if it did. */
    Optional<String> failure() {
        return Stream.of(gated, always, linked)
                .filter(answer -> answer.reason().isFailure())
                .map(answer -> Json.nameOf(answer.reason()) + " " + answer.warnings())
                .findFirst();
    }
}
