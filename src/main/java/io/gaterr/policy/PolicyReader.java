// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import io.gaterr.features.FeatureSet;
import io.gaterr.features.GateFeatures;
import io.gaterr.features.PassageFeatures;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import io.gaterr.model.Logistic;
import io.gaterr.model.Pca;
import io.gaterr.model.Platt;
import io.gaterr.model.TreeEnsemble;
import io.gaterr.ranking.SourceKind;
import java.io.IOException;
import java.io.InputStream;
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
        json.only("queries", "indices", "sources", "window", "encoder");
        return new Provenance(
                json.get("queries").integer(),
                json.get("indices").list(JsonValue::string),
                new TreeSet<>(json.get("sources").list(source -> source.choice(SourceKind.class))),
                json.get("window").integer(),
                json.find("encoder").map(JsonValue::string).orElse(null));
    }

    private static Scorer scorer(JsonValue json) {
        json.only("features", "xgboost");
        Scorer scorer =
                new Scorer(features(json.get("features"), PassageFeatures.ALL), new TreeEnsemble(json.get("xgboost")));
        if (scorer.trees().features() != scorer.features().size()) {
            throw json.error("names " + scorer.features().size() + " features, but its trees take "
                    + scorer.trees().features());
        }
        return scorer;
    }

    private static Cell cell(JsonValue json) {
        json.only(
                "k", "active", "fallback", "label", "rule", "budget", "threshold", "held_out", "model", "pca", "platt");
        JsonValue heldOut = json.get("held_out");
        return new Cell(
                json.get("k").integer(1, Short.MAX_VALUE),
                json.get("fallback").choice(Fallback.class),
                gate(json),
                json.get("threshold").number(0, 1),
                json.get("active").bool(),
                new Cell.Promise(
                        json.get("label").choice(Harm.class),
                        json.get("rule").choice(Rule.class),
                        json.get("budget").number(0, 1)),
                new Cell.HeldOut(
                        heldOut.get("skipped").number(0, 1),
                        heldOut.get("harmed").number(0, 1)));
    }

    private static Gate gate(JsonValue cell) {
        JsonValue model = cell.get("model").only("type", "features", "weights", "intercept");
        model.get("type").require(model.get("type").string().equals("logistic"), "logistic");
        Gate.Inputs inputs = new Gate.Inputs(
                features(model.get("features"), GateFeatures.ALL),
                cell.find("pca").map(PolicyReader::pca).orElse(null));
        JsonValue platt = cell.get("platt");
        return new Gate(
                inputs,
                new Logistic(
                        numbers(model.get("weights"), inputs.size()),
                        model.get("intercept").number()),
                new Platt(platt.get("slope").number(), platt.get("intercept").number()));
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
