// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.json.Json;
import java.util.Map;
import java.util.TreeMap;

/** A saved TSVB chart, run as Dashboards runs it, but with the whole log as one interval. */
record Chart(JsonNode panel) {

    static Chart of(JsonNode visualization) {
        return new Chart(Json.parse(visualization.at("/attributes/visState").asText())
                .node()
                .get("params"));
    }

    /** The value of each line that is drawn, under its series' id and, if the series is split, its term. */
    Map<String, Double> lines(Api api) {
        Map<String, Double> lines = new TreeMap<>();
        for (JsonNode series : panel.get("series")) {
            JsonNode metric = series.at("/metrics/0");
            String id = series.get("id").asText();
            JsonNode split = api.call(
                            "POST",
                            "/" + panel.get("index_pattern").asText() + "/_search?size=0",
                            "{'query':{'bool':{'filter':[%s,{'exists':{'field':%s}}]}},"
                                    + "'aggs':{'split':{%s,'aggs':%s}}}",
                            query(series.path("filter")),
                            panel.get("time_field"),
                            series.get("split_mode").asText().equals("terms")
                                    ? "'terms':{'field':" + series.get("terms_field") + "}"
                                    : "'filter':{'match_all':{}}",
                            aggregations(metric))
                    .at("/aggregations/split");
            if (split.has("buckets")) {
                split.get("buckets")
                        .forEach(term -> lines.put(id + "/" + term.get("key").asText(), value(term)));
            } else {
                lines.put(id, value(split));
            }
        }
        return lines;
    }

    static String query(JsonNode saved) {
        if (saved.isMissingNode()) {
            return "{'match_all':{}}";
        }
        assertThat(saved.get("language").asText()).isEqualTo("lucene");
        return "{'query_string':{'query':" + saved.get("query") + "}}";
    }

    private static String aggregations(JsonNode metric) {
        JsonNode field = metric.get("field");
        return switch (metric.get("type").asText()) {
            case "filter_ratio" ->
                Api.json(
                        "{'numerator':{'filter':%s,'aggs':%s},'denominator':{'filter':%s,'aggs':%2$s}}",
                        query(metric.get("numerator")),
                        Api.json("{'metric':{%s:{'field':%s}}}", metric.get("metric_agg"), field),
                        query(metric.get("denominator")));
            case "percentile" ->
                Api.json(
                        "{'metric':{'percentiles':{'field':%s,'percents':[%s],'keyed':false}}}",
                        field, metric.at("/percentiles/0/value"));
            default -> Api.json("{'metric':{%s:{'field':%s}}}", metric.get("type"), field);
        };
    }

    /** Dashboards divides in a script, which some distributions cannot run. */
    private static double value(JsonNode bucket) {
        return bucket.has("numerator")
                ? value(bucket.get("numerator")) / value(bucket.get("denominator"))
                : bucket.get("metric").findValue("value").asDouble();
    }
}
