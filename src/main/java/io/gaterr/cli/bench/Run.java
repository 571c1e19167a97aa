// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench;

import io.gaterr.cli.cluster.ClusterException;
import io.gaterr.cli.console.Bars;
import io.gaterr.cli.data.Answer;
import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.data.PassageIndex;
import io.gaterr.cli.data.WindowKind;
import io.gaterr.cli.files.Query;
import io.gaterr.cli.files.RequestTemplate;
import io.gaterr.flow.Trace;
import io.gaterr.json.Json;
import io.gaterr.ranking.Passage;
import java.util.List;
import java.util.Optional;

/** A collection's questions, searched through a node with one kind of window and the reranker always on. */
record Run(Dataset set, WindowKind window, List<Searched> searches) {
    private static final int WINDOW = 20;
    private static final int THREADS = 2;

    /**
     * One question's search.
     *
     * @param trace absent if nothing was found to rank, which counts as a miss
     * @param served the ids of the response's hits
     */
    record Searched(Query query, Optional<Trace> trace, List<String> served) {
        /** The ids of the window in merged order. */
        List<String> merged() {
            return trace.map(each ->
                            each.window().passages().stream().map(Passage::id).toList())
                    .orElse(served);
        }
    }

    static Run of(Dataset set, WindowKind window, PassageIndex index) {
        RequestTemplate request = window.request().tracing();
        return new Run(set, window, Bars.map(set.name() + " " + window.label(), set.questions(), THREADS, query -> {
            Answer answer = index.search(request.body(query.text()), WINDOW);
            check(query, answer);
            return new Searched(
                    query,
                    answer.trace()
                            .map(trace ->
                                    trace.labelled(query.id(), set.targets().of(query))),
                    answer.ids());
        }));
    }

    List<Trace> traces() {
        return searches.stream().flatMap(search -> search.trace().stream()).toList();
    }

    /** A search that fell back, or lost a source, would pass for a worse window. */
    private static void check(Query query, Answer answer) {
        List<String> failedSources = answer.warnings().stream()
                .filter(warning -> warning.contains(" failed: ") || warning.contains(" is incomplete: "))
                .toList();
        if (answer.reason().isFailure() || !failedSources.isEmpty()) {
            throw new ClusterException("query [" + query.id() + "] ended with [" + Json.nameOf(answer.reason())
                    + "] and " + answer.warnings());
        }
    }
}
