// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.collect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.cluster.ClusterException;
import io.gaterr.cli.cluster.Reply;
import io.gaterr.cli.data.Answer;
import io.gaterr.cli.files.Query;
import io.gaterr.cli.files.RequestTemplate;
import io.gaterr.flow.Clause;
import io.gaterr.flow.Trace;
import io.gaterr.json.Json;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** One search request, run so that it calls the reranker and returns its trace. */
final class TracingSearch {
    private final Cluster cluster;
    private final String path;
    private final RequestTemplate request;

    /** What came of a query. */
    sealed interface Result {}

    record Traced(Trace trace, List<String> warnings) implements Result {}

    record NothingToRank() implements Result {}

    record Failed(String cause) implements Result {}

    TracingSearch(Cluster cluster, String index, RequestTemplate request) {
        this.cluster = cluster;
        this.path = "/" + Cluster.segment(index) + "/_search";
        this.request = request.tracing();
    }

    /** Tells this index and request from others, whose traces would have other windows. A deadline changes none. */
    String fingerprint() {
        try {
            byte[] identity = (path + request.option("timeout", "")).getBytes(UTF_8);
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(identity), 0, 6);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    /** The {@link Trace#query} that this query gets. */
    String question(Query query) {
        return request.question(query.text());
    }

    /** @throws ClusterException for a failure that every other query would meet too */
    Result run(Query query) {
        Reply reply = cluster.send(
                "POST",
                path + "?allow_partial_search_results=false&filter_path=ext.gaterr",
                request.body(query.text()).toString());
        if (reply.status() == 400
                && reply.body().contains("named_object_not_found_exception")
                && reply.body().contains(Clause.NAME)) {
            throw new ClusterException("the cluster does not have the GateRR plugin: " + reply.complaint());
        } else if (List.of(401, 403, 404, 405).contains(reply.status()) || reply.status() / 100 == 3) {
            throw cluster.refusal("POST " + path, reply);
        } else if (!reply.ok()) {
            return new Failed(reply.complaint());
        } else if (!reply.json().node().at("/ext/gaterr").isObject()) {
            return new Failed("the response has no ext.gaterr");
        }
        Answer answer = new Answer(reply.json());
        List<String> warnings = answer.warnings();
        return switch (answer.reason()) {
            case NO_RERANKER ->
                throw new ClusterException(
                        "the cluster has no reranker: set plugins.gaterr.reranker.default.url and .model");
            case NOTHING_TO_RANK -> new NothingToRank();
            default ->
                answer.trace()
                        .<Result>map(trace -> new Traced(trace, warnings))
                        .orElseGet(() -> new Failed("no scores from the reranker (" + Json.nameOf(answer.reason())
                                + ") " + String.join("; ", warnings)));
        };
    }
}
