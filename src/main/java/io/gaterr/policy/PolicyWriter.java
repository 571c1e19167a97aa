// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.gaterr.json.Json;
import io.gaterr.model.Pca;

/** Writes what {@link PolicyReader} reads. */
public final class PolicyWriter {
    private PolicyWriter() {}

    /** Indented for people to read, but for the trees, which take one line at the end. */
    public static String write(Policy policy) {
        ObjectNode json = Json.object().put("version", PolicyReader.VERSION);
        json.set("trained_on", provenance(policy.trainedOn()));
        json.putArray("cells")
                .addAll(policy.cells().stream().map(PolicyWriter::cell).toList());
        ObjectNode scorer = json.putObject("scorer");
        scorer.set("features", Json.arrayOf(policy.scorer().features().names()));
        scorer.putRawValue(
                "xgboost", new RawValue(policy.scorer().trees().toJson().toString()));
        return json.toPrettyString() + "\n";
    }

    private static ObjectNode provenance(Provenance trainedOn) {
        ObjectNode json = Json.object().put("queries", trainedOn.queries());
        json.set("indices", Json.arrayOf(trainedOn.indices()));
        json.set(
                "sources",
                Json.arrayOf(
                        trainedOn.sources().stream().sorted().map(Json::nameOf).toList()));
        return json.put("window", trainedOn.window()).put("encoder", trainedOn.encoder());
    }

    private static ObjectNode cell(Cell cell) {
        ObjectNode json = Json.object()
                .put("k", cell.k())
                .put("active", cell.active())
                .put("fallback", Json.nameOf(cell.fallback()))
                .put("label", Json.nameOf(cell.promise().harm()))
                .put("rule", Json.nameOf(cell.promise().rule()))
                .put("budget", cell.promise().budget())
                .put("threshold", cell.threshold());
        json.putObject("held_out")
                .put("skipped", cell.heldOut().skipped())
                .put("harmed", cell.heldOut().harmed());

        Gate gate = cell.gate();
        json.putObject("platt")
                .put("slope", gate.platt().slope())
                .put("intercept", gate.platt().intercept());
        ObjectNode model = json.putObject("model").put("type", "logistic");
        model.set("features", Json.arrayOf(gate.inputs().features().names()));
        model.set("weights", Json.arrayOf(gate.model().weights()));
        model.put("intercept", gate.model().intercept());
        Pca pca = gate.inputs().pca();
        if (pca != null) {
            ObjectNode projection = json.putObject("pca");
            projection.set("mean", Json.arrayOf(pca.mean()));
            projection.set("components", Json.arrayOf(pca.components()));
        }
        return json;
    }
}
