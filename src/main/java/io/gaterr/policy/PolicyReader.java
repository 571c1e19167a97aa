// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import io.gaterr.features.Candidate;
import io.gaterr.features.FeatureSet;
import io.gaterr.features.GateFeatures;
import io.gaterr.features.PassageFeatures;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import io.gaterr.model.Classifier;
import io.gaterr.model.Logistic;
import io.gaterr.model.Pca;
import io.gaterr.model.Platt;
import io.gaterr.model.TreeEnsemble;
import io.gaterr.ranking.SourceKind;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Reads the policy format, which {@code docs/policies.md} describes. */
public final class PolicyReader {
    static final int VERSION = 1;

    private static final int MAX_BYTES = 16 << 20;

    private PolicyReader() {}

    /** @throws IllegalArgumentException if this is no policy that this release can serve; the message says why */
    public static Policy read(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new IllegalArgumentException("it is larger than the limit of 16 MB");
        }
        JsonValue json = Json.parse(bytes);
        JsonValue version = json.get("version");
        version.require(version.integer() == VERSION, VERSION + " for this release of GateRR");
        json.only("version", "trained_on", "scorer", "cells");
        return new Policy(
                provenance(json.get("trained_on")),
                scorer(json.get("scorer")),
                json.get("cells").list(PolicyReader::cell));
    }

    private static Provenance provenance(JsonValue json) {
        json.only("queries", "indices", "sources", "window", "bar", "encoder");
        return new Provenance(
                json.get("queries").integer(),
                json.get("indices").list(JsonValue::string),
                new TreeSet<>(json.get("sources").list(source -> source.choice(SourceKind.class))),
                json.get("window").integer(),
                new Teacher(json.get("bar").number()),
                json.find("encoder").map(JsonValue::string).orElse(null));
    }

    private static Scorer scorer(JsonValue json) {
        json.only("features", "xgboost");
        FeatureSet<Candidate> features = features(json.get("features"), PassageFeatures.ALL);
        return new Scorer(features, trees(json, features.size()));
    }

    private static TreeEnsemble trees(JsonValue json, int inputs) {
        TreeEnsemble trees = new TreeEnsemble(json.get("xgboost"));
        if (trees.features() != inputs) {
            throw json.error("has " + inputs + " inputs, but its trees take " + trees.features());
        }
        return trees;
    }

    private static Cell cell(JsonValue json) {
        json.only(
                "k",
                "also_defends",
                "active",
                "fallback",
                "harm",
                "rule",
                "budget",
                "confidence",
                "threshold",
                "held_out",
                "label",
                "model",
                "pca",
                "platt");
        JsonValue heldOut = json.get("held_out");
        return new Cell(
                json.get("fallback").choice(Fallback.class),
                gate(json),
                json.get("threshold").number(0, 1),
                json.get("active").bool(),
                promise(json),
                new Cell.HeldOut(
                        heldOut.get("skipped").number(0, 1),
                        heldOut.get("harmed").number(0, 1),
                        heldOut.get("teacher_harmed").number(0, 1),
                        heldOut.get("coverage_change").number(-1, 1)));
    }

    private static Cell.Promise promise(JsonValue cell) {
        int k = cell.get("k").integer(1, Short.MAX_VALUE);
        List<Integer> cutoffs = new ArrayList<>(List.of(k));
        cell.find("also_defends")
                .ifPresent(others -> cutoffs.addAll(others.list(other -> other.integer(k + 1, Short.MAX_VALUE))));
        return new Cell.Promise(
                cutoffs,
                cell.get("harm").choice(Harm.class),
                cell.get("rule").choice(Rule.class),
                cell.get("budget").number(0, 1),
                cell.find("confidence")
                        .map(confidence -> confidence.number(0, 1))
                        .orElse(null));
    }

    private static Gate gate(JsonValue cell) {
        JsonValue model = cell.get("model");
        Gate.Inputs inputs = new Gate.Inputs(
                features(model.get("features"), GateFeatures.ALL),
                cell.find("pca").map(PolicyReader::pca).orElse(null));
        JsonValue platt = cell.get("platt");
        return new Gate(
                inputs,
                cell.get("label").choice(Label.class),
                classifier(model, inputs.size()),
                new Platt(platt.get("slope").number(), platt.get("intercept").number()));
    }

    private static Classifier classifier(JsonValue json, int inputs) {
        JsonValue type = json.get("type");
        if (type.string().equals("xgboost")) {
            return trees(json.only("type", "features", "xgboost"), inputs);
        }
        type.require(type.string().equals("logistic"), "one of [logistic, xgboost]");
        json.only("type", "features", "weights", "intercept");
        return new Logistic(
                numbers(json.get("weights"), inputs), json.get("intercept").number());
    }

    private static Pca pca(JsonValue json) {
        double[] mean = json.get("mean").numbers();
        return new Pca(mean, json.get("components").list(component -> numbers(component, mean.length)));
    }

    private static double[] numbers(JsonValue json, int count) {
        double[] numbers = json.numbers();
        json.require(numbers.length == count, count + " numbers");
        return numbers;
    }

    private static <T> FeatureSet<T> features(JsonValue names, FeatureSet<T> known) {
        return new FeatureSet<>(names.list(name -> known.find(name.string())
                .orElseThrow(() -> name.error(
                        "is [" + name.string() + "], a feature that this release of GateRR does not know"))));
    }
}
