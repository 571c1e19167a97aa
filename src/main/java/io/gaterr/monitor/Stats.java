// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.flow.Reason;
import io.gaterr.flow.Route;
import io.gaterr.json.Json;
import io.gaterr.rerank.Spend;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/** What a node, or several together, did since starting. */
public record Stats(
        Map<Reason, Long> reasons,
        Map<Route, Latencies> latencies,
        long cached,
        Spend spend,
        Map<AuditedCell, Tally> audits,
        Log log) {
    public static final Stats NONE = new Stats(Map.of(), Map.of(), 0, Spend.NONE, Map.of(), new Log(0, 0));

    /** Records of the decision log. */
    public record Log(long written, long dropped) {}

    public Stats plus(Stats other) {
        return new Stats(
                sum(reasons, other.reasons, Long::sum),
                sum(latencies, other.latencies, Latencies::plus),
                cached + other.cached,
                spend.plus(other.spend),
                sum(audits, other.audits, Tally::plus),
                new Log(log.written + other.log.written, log.dropped + other.log.dropped));
    }

    /** What a skip is taken to save: the mean cost of the calls that were made. */
    public static double usdPerCall(Spend spend) {
        return spend.calls() == 0 ? 0 : spend.usage().costUsd() / spend.calls();
    }

    /** As {@code /stats} shows them. */
    public ObjectNode render() {
        long skipped = count(Reason.GATE_SKIPPED);
        ObjectNode json = Json.object()
                .put(
                        "searches",
                        reasons.values().stream().mapToLong(Long::longValue).sum())
                .put("llm_calls", spend.calls())
                .put("skipped", skipped)
                .put("cached", cached)
                .put("prompt_tokens", spend.usage().promptTokens())
                .put("completion_tokens", spend.usage().completionTokens())
                .put("cost_usd", spend.usage().costUsd())
                .put("estimated_saving_usd", skipped * usdPerCall(spend));
        ObjectNode decided = json.putObject("reasons");
        ObjectNode failures = json.putObject("failures");
        for (Reason reason : Reason.values()) {
            (reason.isFailure() ? failures : decided).put(Json.nameOf(reason), count(reason));
        }
        ObjectNode paths = json.putObject("latency_ms");
        new TreeMap<>(latencies)
                .forEach((route, took) -> paths.putObject(Json.nameOf(route))
                        .put("count", took.micros().getTotalCount())
                        .put("p50", took.millisAt(50))
                        .put("p95", took.millisAt(95))
                        .put("p99", took.millisAt(99)));
        json.putArray("audit")
                .addAll(audits.entrySet().stream()
                        .sorted(Map.Entry.comparingByKey(
                                Comparator.comparing(AuditedCell::policy).thenComparingInt(AuditedCell::k)))
                        .map(entry -> render(entry.getKey(), entry.getValue()))
                        .toList());
        json.putObject("log").put("written", log.written).put("dropped", log.dropped);
        return json;
    }

    private static ObjectNode render(AuditedCell cell, Tally tally) {
        HarmInterval interval = tally.interval(cell, Tally.RISK);
        return Json.object()
                .put("policy", cell.policy())
                .put("k", cell.k())
                .put("searches", tally.searches())
                .put("sampled", tally.sampled())
                .put("audited", tally.audited())
                .put("harmed", tally.harmed())
                .put("harm", tally.harm())
                .put("harm_lower", interval.lower())
                .put("harm_upper", interval.upper())
                .put("allowed", cell.allowed());
    }

    private long count(Reason reason) {
        return reasons.getOrDefault(reason, 0L);
    }

    private static <K, V> Map<K, V> sum(Map<K, V> some, Map<K, V> more, BinaryOperator<V> plus) {
        Map<K, V> sum = new HashMap<>(some);
        more.forEach((key, value) -> sum.merge(key, value, plus));
        return sum;
    }
}
