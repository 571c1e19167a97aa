// SPDX-License-Identifier: Apache-2.0
package io.gaterr.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A regression model in XGBoost's JSON format, evaluated as XGBoost does it: in floats, tree by tree. */
public final class TreeEnsemble {
    private static final int LEAF = -1;

    private final JsonNode json;
    private final int features;
    private final float baseScore;
    private final List<Tree> trees;

    /** @throws IllegalArgumentException unless this is a sound model of numeric splits for squared error */
    public TreeEnsemble(JsonValue model) {
        JsonValue learner = model.get("learner");
        JsonValue objective = learner.get("objective").get("name");
        objective.require(objective.string().equals("reg:squarederror"), "reg:squarederror");
        JsonValue booster = learner.get("gradient_booster");
        booster.get("name").require(booster.get("name").string().equals("gbtree"), "gbtree");
        JsonValue parameters = learner.get("learner_model_param");

        this.json = model.node();
        this.features = parameters.get("num_feature").integer();
        this.baseScore = baseScore(parameters.get("base_score"));
        this.trees = booster.get("model").get("trees").list(tree -> Tree.read(tree, features));
    }

    public int features() {
        return features;
    }

    /** NaN stands for a missing feature. */
    public float predict(double[] row) {
        float sum = baseScore;
        for (Tree tree : trees) {
            sum += tree.leafValue(row);
        }
        return sum;
    }

    public JsonNode toJson() {
        return json;
    }

    /** A string that holds a number or, since XGBoost 3.1, an array of one. */
    private static float baseScore(JsonValue value) {
        JsonValue held = new JsonValue(Json.parse(value.string()).node(), value.path());
        double[] scores = held.node().isArray() ? held.numbers() : new double[] {held.number()};
        value.require(scores.length == 1, "one number");
        return (float) scores[0];
    }

    /** Nodes by index. A leaf's value stands where a split has its threshold. */
    private record Tree(int[] left, int[] right, int[] feature, int[] missingGoesLeft, double[] value) {
        static Tree read(JsonValue json, int features) {
            Tree tree = new Tree(
                    integers(json.get("left_children")),
                    integers(json.get("right_children")),
                    integers(json.get("split_indices")),
                    integers(json.get("default_left")),
                    json.get("split_conditions").numbers());
            int nodes = tree.left.length;
            if (nodes == 0
                    || IntStream.of(
                                    tree.right.length,
                                    tree.feature.length,
                                    tree.missingGoesLeft.length,
                                    tree.value.length)
                            .anyMatch(length -> length != nodes)) {
                throw json.error("has arrays that are empty or differ in length");
            }
            if (json.find("split_type").stream()
                    .flatMapToInt(types -> Arrays.stream(integers(types)))
                    .anyMatch(type -> type != 0)) {
                throw json.error("has a categorical split");
            }
            for (int node = 0; node < nodes; node++) {
                if (tree.left[node] != LEAF && !tree.isSoundSplit(node, features)) {
                    throw json.error("has a broken split at node " + node);
                }
            }
            return tree;
        }

        /** Children come after their parent, so every walk ends. */
        private boolean isSoundSplit(int node, int features) {
            return Math.min(left[node], right[node]) > node
                    && Math.max(left[node], right[node]) < left.length
                    && feature[node] >= 0
                    && feature[node] < features;
        }

        float leafValue(double[] row) {
            int node = 0;
            while (left[node] != LEAF) {
                float x = (float) row[feature[node]];
                boolean goLeft = Float.isNaN(x) ? missingGoesLeft[node] != 0 : x < (float) value[node];
                node = goLeft ? left[node] : right[node];
            }
            return (float) value[node];
        }

        private static int[] integers(JsonValue array) {
            return array.list(JsonValue::integer).stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
        }
    }
}
