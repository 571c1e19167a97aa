// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.features.Cutoff;
import io.gaterr.features.GateFeatures;
import io.gaterr.json.Json;
import io.gaterr.ranking.Hit;
import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.SourceKind;
import io.gaterr.ranking.Window;
import io.gaterr.rerank.Usage;
import java.util.EnumMap;
import java.util.Map;

/** Renders a {@link Result} as {@code ext.gaterr}. */
final class Report {
    private Report() {}

    static ObjectNode of(Result result) {
        Clause clause = result.plan.clause();
        Verdict verdict = result.verdict;
        Usage usage = result.usage();

        ObjectNode json = Json.object()
                .put("path", Json.nameOf(result.route()))
                .put("reason", Json.nameOf(result.reason()))
                .put("policy", clause.policy())
                .put("k", result.plan.cell().k())
                .put("p_harm", verdict == null ? null : verdict.decision().pHarm())
                .put("threshold", result.plan.cell().threshold());
        if (clause.mode() == Mode.SHADOW && verdict != null) {
            json.put("would_skip", result.gateWouldSkip());
        }
        json.put("cached", result.isCached())
                .put("prompt_tokens", usage.promptTokens())
                .put("completion_tokens", usage.completionTokens())
                .put("cost_usd", usage.costUsd());
        json.putObject("took_ms")
                .put("gate", Math.round(result.gateTook().toNanos() / 1e3) / 1e3)
                .put("llm", result.llmTook().toMillis());
        json.set("warnings", Json.arrayOf(result.warnings));

        if (clause.debug()) {
            addDebug(result, json);
        }
        if (clause.trace()) {
            result.trace().ifPresent(trace -> json.set("trace", TraceFormat.write(trace)));
        }
        return json;
    }

    private static void addDebug(Result result, ObjectNode json) {
        Cutoff cutoff =
                result.verdict == null ? null : result.verdict.decision().cutoff();
        ObjectNode features = json.putObject("features");
        if (cutoff != null) {
            GateFeatures.ALL.byName(cutoff).forEach(features::put);
        }
        ArrayNode candidates = json.putArray("candidates");
        Window window = result.window;
        double[] llm = result.llmScores();
        for (int i = 0; window != null && i < window.size(); i++) {
            ObjectNode candidate = candidates
                    .addObject()
                    .put("_index", window.passage(i).index())
                    .put("_id", window.passage(i).id());
            candidate.set("ranks", ranks(window, window.candidates().get(i)));
            candidate.put("distilled_score", cutoff == null ? null : (float) cutoff.distilled()[i]);
            candidate.put("llm_score", llm == null || Double.isNaN(llm[i]) ? null : llm[i]);
        }
    }

    /** From 1, under each list's kind; a second list of a kind is {@code query_2}. */
    private static ObjectNode ranks(Window window, Hit candidate) {
        ObjectNode ranks = Json.object();
        Map<SourceKind, Integer> seen = new EnumMap<>(SourceKind.class);
        for (RankedList list : window.lists()) {
            int nth = seen.merge(list.kind(), 1, Integer::sum);
            int rank = list.rankOf(candidate);
            if (rank != RankedList.ABSENT) {
                ranks.put(Json.nameOf(list.kind()) + (nth == 1 ? "" : "_" + nth), rank + 1);
            }
        }
        return ranks;
    }
}
