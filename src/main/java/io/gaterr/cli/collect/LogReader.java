// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.collect;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.cluster.ClusterException;
import io.gaterr.cli.console.Bars;
import io.gaterr.flow.Trace;
import io.gaterr.flow.TraceFormat;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import io.gaterr.monitor.LogRecords;
import java.util.List;
import java.util.function.Consumer;
import me.tongfei.progressbar.ProgressBar;

/** Reads those records of a cluster's decision log that pass some filters. */
record LogReader(Cluster cluster, ArrayNode filters) {
    private static final String INDICES = "/" + LogRecords.INDEX_PREFIX + "*";
    private static final String HIDDEN_TOO = "?expand_wildcards=open,hidden";
    private static final String KEEP_ALIVE = "5m";
    private static final int PAGE = 200;

    /** @param id the same on every reading */
    record Entry(String id, boolean audit, String policy, Trace trace) {}

    /** @throws ClusterException saying which setting is missing, if no record has a trace */
    void checkHasTraces() {
        if (count(having("traced")) > 0) {
            return;
        }
        long records = count(having("type"));
        if (records == 0) {
            throw new ClusterException(
                    "the decision log has no records" + (filters.isEmpty() ? "" : " that match --since and --policy")
                            + ". It is written while plugins.gaterr.log.sample_rate is above 0,"
                            + " and traces need plugins.gaterr.log.include_text");
        }
        throw new ClusterException(
                count(having("query")) == 0
                        ? "the decision log's " + records
                                + " records have no text for a trace: set plugins.gaterr.log.include_text to true"
                        : "the decision log's " + records
                                + " records have no trace." + " Search with \"mode\": \"shadow\", or set"
                                + " plugins.gaterr.audit.sample_rate above 0");
    }

    /** Gives the records with a trace, a page at a time and as they were at the start. */
    void read(Consumer<List<Entry>> reader) {
        ObjectNode body = having("traced").put("size", PAGE);
        body.putArray("sort").add("_doc");
        JsonValue page =
                cluster.call("POST", INDICES + "/_search" + HIDDEN_TOO + "&scroll=" + KEEP_ALIVE, body.toString());
        ObjectNode scroll =
                Json.object().put("scroll_id", page.get("_scroll_id").string());
        try (ProgressBar bar = Bars.start(
                "Reading the log", page.get("hits").get("total").get("value").integer())) {
            for (List<Entry> entries = entries(page); !entries.isEmpty(); entries = entries(page)) {
                reader.accept(entries);
                bar.stepBy(entries.size());
                page = cluster.call("POST", "/_search/scroll?scroll=" + KEEP_ALIVE, scroll.toString());
                page.find("_scroll_id").ifPresent(id -> scroll.put("scroll_id", id.string()));
            }
        }
        // A scroll that is not cleared, for want of a permission say, expires.
        cluster.send("DELETE", "/_search/scroll", scroll.toString());
    }

    private static List<Entry> entries(JsonValue page) {
        if (page.get("_shards").get("successful").integer()
                < page.get("_shards").get("total").integer()) {
            throw new ClusterException(
                    "some shards of the decision log did not answer. Run the same command again to add their"
                            + " traces");
        }
        return page.get("hits").get("hits").list(hit -> {
            JsonValue source = hit.get("_source");
            return new Entry(
                    hit.get("_id").string(),
                    source.get("type").string().equals("audit"),
                    source.get("policy").string(),
                    TraceFormat.read(source.get("trace")));
        });
    }

    private long count(ObjectNode body) {
        return (long) cluster.call("POST", INDICES + "/_count" + HIDDEN_TOO, body.toString())
                .get("count")
                .number();
    }

    private ObjectNode having(String field) {
        ObjectNode body = Json.object();
        body.putObject("query")
                .putObject("bool")
                .putArray("filter")
                .addAll(filters)
                .addObject()
                .putObject("exists")
                .put("field", field);
        return body;
    }
}
