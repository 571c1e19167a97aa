// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.encoder.Encoder;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import io.gaterr.policy.NamedPolicy;
import io.gaterr.ranking.Hit;
import io.gaterr.ranking.Passage;
import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.SourceKind;
import io.gaterr.ranking.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/** The gate alone, for a retriever outside the engine: ranked lists in, the decision and the fallback out. */
public final class Decide {
    private static final int DEFAULT_K = 10;

    private Decide() {}

    /** Call on a worker. Throws or fails with an {@link IllegalArgumentException} that names what is wrong. */
    public static CompletableFuture<ObjectNode> answer(
            JsonValue request, Function<String, NamedPolicy> policies, Encoder encoder, Workers workers) {
        request.only("query", "lists", "policy", "k", "window_size", "fusion", "alpha", "timeout", "debug");
        String query = request.get("query").string();
        request.get("query").require(!query.isBlank(), "more than white space");
        Limits.check("the length of [query]", query.codePointCount(0, query.length()), Limits.QUERY_CHARS);
        ObjectNode options = request.node().deepCopy();
        Clause clause = ClauseParser.parse(
                options.without(List.of("query", "lists", "window_size")).toString());
        Page page = new Page(
                0,
                requireNonNullElse(clause.k(), DEFAULT_K),
                request.find("window_size").map(JsonValue::integer).orElse(Limits.DEFAULT_WINDOW));
        Plan plan = new Plan(clause, query, page, policies.apply(clause.policy()), null);
        Window window = clause.fusion().merge(lists(request.get("lists"), page.window()), page.window());

        Warnings warnings = new Warnings();
        warnings.inspect(plan, window);
        if (window.size() < 2 || window.passages().stream().noneMatch(Passage::hasText)) {
            return CompletableFuture.completedFuture(
                    render(new Result(plan, Reason.NOTHING_TO_RANK, window, null, null, warnings.list())));
        }
        return new Embedding(plan, encoder, workers.encoder(), warnings)
                .of(window, new Deadline(plan.timeout(), workers.timer()))
                .thenApply(embeddings -> {
                    Verdict verdict = Verdict.of(plan, window, embeddings.orElse(null));
                    return render(new Result(plan, verdict.reason(plan), window, verdict, null, warnings.list()));
                });
    }

    private static List<RankedList> lists(JsonValue json, int window) {
        List<JsonValue> lists = json.list(list -> list.only("source", "hits"));
        json.require(!lists.isEmpty(), "at least one list");
        Limits.check("the number of [lists]", lists.size(), Limits.SOURCES + 1);
        List<RankedList> ranked = new ArrayList<>();
        for (JsonValue list : lists) {
            boolean first = ranked.isEmpty();
            SourceKind kind = list.find("source")
                    .map(source -> source.choice(SourceKind.class))
                    .orElse(first ? SourceKind.FIRST_STAGE : SourceKind.QUERY);
            if (first != (kind == SourceKind.FIRST_STAGE)) {
                throw list.get("source").error("must be [first_stage] in the first list, and in no other");
            }
            List<Hit> hits = list.get("hits").list(Decide::hit);
            if (hits.stream().map(Hit::key).distinct().count() < hits.size()) {
                throw list.get("hits").error("has an [id] twice");
            }
            ranked.add(new RankedList(
                    kind, hits.stream().limit(first ? window : Limits.WINDOW).toList()));
        }
        return ranked;
    }

    private static Hit hit(JsonValue json) {
        Function<String, String> text =
                name -> json.find(name).map(JsonValue::string).orElse("");
        return new Hit(
                new Passage(text.apply("index"), json.get("id").id(), text.apply("title"), text.apply("text")),
                json.get("score").number());
    }

    private static ObjectNode render(Result result) {
        ObjectNode json = Json.object()
                .put("invoke", result.reason() == Reason.GATE_INVOKED || result.reason() == Reason.CELL_INACTIVE);
        ObjectNode meta =
                Report.of(result).without(List.of("cached", "prompt_tokens", "completion_tokens", "cost_usd"));
        meta.set("fallback", meta.remove("path"));
        json.set("meta", meta);
        result.ranked().stream().limit(result.plan.page().size()).forEach(identifier(json.putArray("fallback_top_k")));
        requireNonNull(result.window).candidates().forEach(identifier(json.putArray("window")));
        return json;
    }

    private static Consumer<Hit> identifier(ArrayNode into) {
        return hit -> {
            ObjectNode entry = into.addObject().put("id", hit.passage().id());
            if (!hit.passage().index().isEmpty()) {
                entry.put("index", hit.passage().index());
            }
        };
    }
}
