// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.gaterr.json.Json;
import io.gaterr.model.Logistic;
import io.gaterr.model.Pca;
import io.gaterr.model.TreeEnsemble;

/** Writes what {@link PolicyReader} reads. */
public final class PolicyWriter {
    private PolicyWriter() {}

    /** Indented for people to read, but for each model's trees, which take one line. */
    public static String write(Policy policy) {
        ObjectNode json = Json.object().put("version", PolicyReader.VERSION);
        json.set("trained_on", provenance(policy.trainedOn()));
        json.putArray("cells")
                .addAll(policy.cells().stream().map(PolicyWriter::cell).toList());
        ObjectNode scorer = json.putObject("scorer");
        scorer.set("features", Json.arrayOf(policy.scorer().features().names()));
        putTrees(scorer, policy.scorer().trees());
        return json.toPrettyString() + "\n";
    }

    private static ObjectNode provenance(Provenance trainedOn) {
        ObjectNode json = Json.object().put("queries", trainedOn.queries());
        json.set("indices", Json.arrayOf(trainedOn.indices()));
        json.set(
                "sources",
                Json.arrayOf(
                        trainedOn.sources().stream().sorted().map(Json::nameOf).toList()));
        return json.put("window", trainedOn.window())
                .put("bar", trainedOn.teacher().bar())
                .put("encoder", trainedOn.encoder());
    }

    private static ObjectNode cell(Cell cell) {
        Cell.Promise promise = cell.promise();
        Gate gate = cell.gate();
        ObjectNode json = Json.object().put("k", cell.k());
        if (promise.cutoffs().size() > 1) {
            json.set(
                    "also_defends",
                    Json.arrayOf(promise.cutoffs().stream().skip(1).toList()));
        }
        json.put("active", cell.active())
                .put("fallback", Json.nameOf(cell.fallback()))
                .put("harm", Json.nameOf(promise.harm()))
                .put("rule", Json.nameOf(promise.rule()))
                .put("budget", promise.budget())
                .put("confidence", promise.confidence())
                .put("threshold", cell.threshold());
        json.putObject("held_out")
                .put("skipped", cell.heldOut().skipped())
                .put("harmed", cell.heldOut().harmed())
                .put("teacher_harmed", cell.heldOut().teacherHarmed())
                .put("coverage_change", cell.heldOut().coverageChange());
        json.put("label", Json.nameOf(gate.label()));
        json.putObject("platt")
                .put("slope", gate.platt().slope())
                .put("intercept", gate.platt().intercept());
        json.set("model", model(gate));
        Pca pca = gate.inputs().pca();
        if (pca != null) {
            ObjectNode projection = json.putObject("pca");
            projection.set("mean", Json.arrayOf(pca.mean()));
            projection.set("components", Json.arrayOf(pca.components()));
        }
        return json;
    }

    private static ObjectNode model(Gate gate) {
        ObjectNode json = Json.object().put("type", gate.model() instanceof Logistic ? "logistic" : "xgboost");
        json.set("features", Json.arrayOf(gate.inputs().features().names()));
        if (gate.model() instanceof Logistic logistic) {
            json.set("weights", Json.arrayOf(logistic.weights()));
            json.put("intercept", logistic.intercept());
        } else if (gate.model() instanceof TreeEnsemble trees) {
            putTrees(json, trees);
        }
        return json;
    }

    private static void putTrees(ObjectNode json, TreeEnsemble trees) {
        json.putRawValue("xgboost", new RawValue(trees.toJson().toString()));
    }
}
