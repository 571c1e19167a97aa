// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.flow.Reason;
import io.gaterr.flow.Route;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import io.gaterr.rerank.Spend;
import io.gaterr.rerank.Usage;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** {@link Stats} as they pass between nodes. What a newer node adds is passed over. */
public final class StatsFormat {

    private StatsFormat() {}

    public static ObjectNode write(Stats stats) {
        Usage usage = stats.spend().usage();
        ObjectNode json = Json.object()
                .put("cached", stats.cached())
                .put("calls", stats.spend().calls())
                .put("prompt_tokens", usage.promptTokens())
                .put("completion_tokens", usage.completionTokens())
                .put("cost_usd", usage.costUsd())
                .put("written", stats.log().written())
                .put("dropped", stats.log().dropped());
        stats.reasons().forEach((reason, count) -> json.put(Json.nameOf(reason), count));
        stats.latencies().forEach((route, took) -> json.put(Json.nameOf(route), took.encode()));
        ArrayNode audits = json.putArray("audits");
        stats.audits()
                .forEach((cell, tally) -> audits.addObject()
                        .put("policy", cell.policy())
                        .put("revision", cell.revision())
                        .put("k", cell.k())
                        .put("allowed", cell.allowed())
                        .put("searches", tally.searches())
                        .put("exposure", tally.exposure())
                        .put("sampled", tally.sampled())
                        .put("audited", tally.audited())
                        .put("harmed", tally.harmed()));
        return json;
    }

    public static Stats read(JsonValue json) {
        return new Stats(
                byConstant(json, Reason.class, count -> (long) count.number()),
                byConstant(json, Route.class, took -> Latencies.decode(took.string())),
                count(json, "cached"),
                new Spend(
                        count(json, "calls"),
                        new Usage(
                                count(json, "prompt_tokens"),
                                count(json, "completion_tokens"),
                                json.get("cost_usd").number())),
                json.get("audits").list(audit -> audit).stream()
                        .collect(Collectors.toMap(StatsFormat::cell, StatsFormat::tally)),
                new Stats.Log(count(json, "written"), count(json, "dropped")));
    }

    private static AuditedCell cell(JsonValue json) {
        return new AuditedCell(
                json.get("policy").string(),
                json.get("revision").string(),
                json.get("k").integer(),
                json.get("allowed").number());
    }

    private static Tally tally(JsonValue json) {
        return new Tally(
                count(json, "searches"),
                json.get("exposure").number(),
                count(json, "sampled"),
                count(json, "audited"),
                count(json, "harmed"));
    }

    private static <E extends Enum<E>, V> Map<E, V> byConstant(
            JsonValue json, Class<E> type, Function<JsonValue, V> value) {
        Map<E, V> values = new EnumMap<>(type);
        for (E constant : type.getEnumConstants()) {
            json.find(Json.nameOf(constant)).ifPresent(found -> values.put(constant, value.apply(found)));
        }
        return values;
    }

    private static long count(JsonValue json, String name) {
        return (long) json.get(name).number();
    }
}
