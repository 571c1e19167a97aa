// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.monitor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.encoder.EncoderState;
import io.gaterr.json.Json;
import io.gaterr.monitor.PolicySummary;
import io.gaterr.opensearch.ingest.NodeEncoder;
import io.gaterr.opensearch.store.LivePolicies;
import io.gaterr.rerank.Rerankers;

/** What one node is serving with, as {@code /status} shows it. */
public record NodeStatus(LivePolicies policies, NodeEncoder encoder, Rerankers rerankers) {

    ObjectNode render() {
        ObjectNode json = Json.object().put("policies_current", !policies.isStale());
        json.set("policies", PolicySummary.of(policies.policies()));
        json.set("encoder", render(encoder.state()));
        ObjectNode byName = json.putObject("rerankers");
        rerankers
                .health()
                .forEach((name, health) -> byName.putObject(name)
                        .put("type", health.type())
                        .put("breaker", Json.nameOf(health.breaker()))
                        .put("in_flight", health.inFlight())
                        .put("usd_last_hour", health.usdLastHour()));
        return json;
    }

    private static ObjectNode render(EncoderState state) {
        if (state instanceof EncoderState.Loaded loaded) {
            return Json.object()
                    .put("state", "loaded")
                    .put("id", loaded.id())
                    .put("dimension", loaded.dimension())
                    .put("embedded", loaded.embedded());
        }
        if (state instanceof EncoderState.Failed failed) {
            return Json.object().put("state", "failed").put("cause", failed.cause());
        }
        return Json.object().put("state", "not_loaded");
    }
}
