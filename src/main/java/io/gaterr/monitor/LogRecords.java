// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.flow.Plan;
import io.gaterr.flow.Reason;
import io.gaterr.flow.Result;
import io.gaterr.flow.TraceFormat;
import io.gaterr.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The records of the decision log, which {@code docs/operations.md} describes. */
public final class LogRecords {
    /** One index a day, under this prefix. */
    public static final String INDEX_PREFIX = ".gaterr-decisions-";

    public static final int VERSION = 1;

    private LogRecords() {}

    /**
     * Of a search as it was served.
     *
     * @param weight how many searches it stands for
     */
    public static ObjectNode search(Result result, Duration took, double weight, double usdPerCall) {
        boolean skipped = result.reason() == Reason.GATE_SKIPPED;
        ObjectNode json = of("search", result, weight)
                .put("path", Json.nameOf(result.route()))
                .put("reason", Json.nameOf(result.reason()))
                .put("skipped", skipped ? 1 : 0);
        json.withObjectProperty("weighted").put("saved_usd", skipped ? weight * usdPerCall : 0);
        json.withObjectProperty("took_ms")
                .put("gate", result.gateTook().toNanos() / 1e6)
                .put("total", took.toNanos() / 1e6);
        return json;
    }

    /** Of the call that an audit made. Every one is recorded, and stands for the skips that were not audited. */
    public static ObjectNode audit(Audit.Check check) {
        ObjectNode json = of("audit", check.answer(), 1 / check.rate());
        json.withObjectProperty("weighted")
                .put("cost_usd", check.answer().usage().costUsd());
        if (check.answer().trace().isPresent()) {
            json.put("harmed", check.harmed() ? 1 : 0)
                    .withObjectProperty("weighted")
                    .put("harmed", check.harmed() ? 1 / check.rate() : 0);
        }
        return json;
    }

    public static ObjectNode trip(Audit.Finding finding) {
        return of("trip")
                .put("policy", finding.cell().policy())
                .put("k", finding.cell().k())
                .put("message", finding.describe());
    }

    /**
     * Adds the query and, if the LLM scored the window, the trace with the record's weight.
     *
     * @param skipsAreAudited if not, the searches that the gate chose to invoke are a biased sample, and leave no trace
     */
    public static ObjectNode withText(ObjectNode record, Result result, boolean skipsAreAudited) {
        record.put("query", result.plan().query());
        if (skipsAreAudited || result.reason() != Reason.GATE_INVOKED) {
            result.trace()
                    .ifPresent(trace -> record.put("traced", true)
                            .set(
                                    "trace",
                                    TraceFormat.write(
                                            trace.weighted(record.get("weight").doubleValue()))));
        }
        return record;
    }

    private static ObjectNode of(String type, Result result, double weight) {
        Plan plan = result.plan();
        ObjectNode json = of(type).put("weight", weight)
                .put("policy", plan.clause().policy())
                .put("k", plan.cell().k())
                .put("reranker", plan.clause().reranker())
                .put("mode", Json.nameOf(plan.clause().mode()))
                .put("threshold", plan.cell().threshold())
                .put("cached", result.isCached())
                .put("prompt_tokens", result.usage().promptTokens())
                .put("completion_tokens", result.usage().completionTokens())
                .put("cost_usd", result.usage().costUsd());
        result.decision()
                .ifPresent(decision -> json.put("p_harm", decision.pHarm()).put("would_skip", result.gateWouldSkip()));
        if (result.reason().isFailure()) {
            json.put("failure", Json.nameOf(result.reason()));
        }
        json.putObject("weighted").put("cost_usd", weight * result.usage().costUsd());
        json.putObject("took_ms").put("llm", result.llmTook().toMillis());
        return json;
    }

    private static ObjectNode of(String type) {
        return Json.object()
                .put("version", VERSION)
                .put("@timestamp", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString())
                .put("type", type);
    }
}
