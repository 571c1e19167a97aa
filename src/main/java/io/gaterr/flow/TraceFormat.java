// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import io.gaterr.ranking.Hit;
import io.gaterr.ranking.Passage;
import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.SourceKind;
import io.gaterr.ranking.Window;
import io.gaterr.rerank.Usage;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** A {@link Trace} as JSON, which {@code docs/cli.md} describes. */
public final class TraceFormat {
    private static final int VERSION = 1;

    private TraceFormat() {}

    public static ObjectNode write(Trace trace) {
        Window window = trace.window();
        ObjectNode json =
                Json.object().put("version", VERSION).put("id", trace.id()).put("query", trace.query());

        // Hits of one collapsed group are one candidate, so all go under the id of the first.
        Map<String, Passage> heads = new HashMap<>();
        ArrayNode lists = json.putArray("lists");
        for (RankedList list : window.lists()) {
            ArrayNode hits =
                    lists.addObject().put("source", Json.nameOf(list.kind())).putArray("hits");
            for (Hit hit : list.hits()) {
                Passage head = heads.computeIfAbsent(hit.key(), key -> hit.passage());
                hits.add(identify(head).put("title", hit.passage().title()).put("score", hit.score()));
            }
        }
        ArrayNode candidates = json.putArray("candidates");
        for (int i = 0; i < window.size(); i++) {
            Passage passage = window.passage(i);
            double score = trace.llmScores()[i];
            candidates.add(identify(passage)
                    .put("title", passage.title())
                    .put("text", passage.text())
                    .put("llm_score", Double.isNaN(score) ? null : score));
        }
        json.put("prompt_tokens", trace.usage().promptTokens())
                .put("completion_tokens", trace.usage().completionTokens())
                .put("cost_usd", trace.usage().costUsd())
                .set("targets", Json.arrayOf(new TreeSet<>(trace.targets())));
        if (trace.weight() != 1) {
            json.put("weight", trace.weight());
        }
        return json;
    }

    /** @throws IllegalArgumentException naming the field that is missing or wrong. Unknown fields are passed over. */
    public static Trace read(JsonValue json) {
        JsonValue version = json.get("version");
        version.require(version.integer() == VERSION, VERSION + " for this release of GateRR");

        JsonValue candidatesJson = json.get("candidates");
        List<Hit> candidates = candidatesJson.list(candidate ->
                new Hit(passage(candidate, "", candidate.get("text").string()), 0));
        Map<String, String> titles = new HashMap<>();
        candidates.forEach(
                candidate -> titles.put(candidate.key(), candidate.passage().title()));
        if (candidates.isEmpty() || titles.size() < candidates.size()) {
            throw candidatesJson.error("must have at least one candidate, and none twice");
        }
        List<RankedList> lists = json.get("lists")
                .list(list -> new RankedList(
                        list.get("source").choice(SourceKind.class),
                        list.get("hits").list(hit -> hit(hit, titles))));
        if (lists.isEmpty() || lists.get(0).kind() != SourceKind.FIRST_STAGE) {
            throw json.get("lists").error("must start with the list whose [source] is [first_stage]");
        }
        double[] scores =
                candidatesJson
                        .list(candidate -> candidate
                                .find("llm_score")
                                .map(JsonValue::number)
                                .orElse(Double.NaN))
                        .stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray();
        if (Arrays.stream(scores).allMatch(Double::isNaN)) {
            throw candidatesJson.error("has no [llm_score]");
        }
        return new Trace(
                json.find("id").map(JsonValue::id).orElse(""),
                json.get("query").string(),
                new Window(lists, candidates),
                scores,
                new Usage(
                        (long) amount(json, "prompt_tokens"),
                        (long) amount(json, "completion_tokens"),
                        amount(json, "cost_usd")),
                Set.copyOf(json.find("targets")
                        .map(targets -> targets.list(JsonValue::id))
                        .orElse(List.of())),
                json.find("weight").map(JsonValue::number).orElse(1.0));
    }

    private static ObjectNode identify(Passage passage) {
        return Json.object().put("index", passage.index()).put("id", passage.id());
    }

    /** A hit that gives no title has that of its candidate. */
    private static Hit hit(JsonValue json, Map<String, String> titles) {
        String title = titles.getOrDefault(Hit.keyOf(index(json), json.get("id").id()), "");
        return new Hit(passage(json, title, ""), json.get("score").number());
    }

    private static Passage passage(JsonValue json, String defaultTitle, String text) {
        return new Passage(
                index(json),
                json.get("id").id(),
                json.find("title").map(JsonValue::string).orElse(defaultTitle),
                text);
    }

    private static String index(JsonValue json) {
        return json.find("index").map(JsonValue::string).orElse("");
    }

    private static double amount(JsonValue json, String name) {
        return json.find(name).map(JsonValue::number).orElse(0.0);
    }
}
