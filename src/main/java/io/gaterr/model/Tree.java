// SPDX-License-Identifier: Apache-2.0
package io.gaterr.model;

import io.gaterr.json.JsonValue;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One of XGBoost's trees, as arrays by node. A leaf's value stands where a split has its threshold. */
record Tree(int[] left, int[] right, int[] feature, int[] missingGoesLeft, float[] value) {
    private static final int LEAF = -1;

    static Tree read(JsonValue json, int features) {
        Tree tree = new Tree(
                integers(json.get("left_children")),
                integers(json.get("right_children")),
                integers(json.get("split_indices")),
                integers(json.get("default_left")),
                floats(json.get("split_conditions")));
        int nodes = tree.left.length;
        if (nodes == 0
                || IntStream.of(tree.right.length, tree.feature.length, tree.missingGoesLeft.length, tree.value.length)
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

    float leafValue(double[] row) {
        int node = 0;
        while (left[node] != LEAF) {
            float x = (float) row[feature[node]];
            // The sign of the difference picks the child without a branch, which the processor would often mispredict.
            // Adding zero makes -0.0 count as equal to 0.0.
            int goesLeft =
                    Float.isNaN(x) ? missingGoesLeft[node] & 1 : Float.floatToRawIntBits(x - value[node] + 0f) >>> 31;
            node = right[node] + goesLeft * (left[node] - right[node]);
        }
        return value[node];
    }

    /** Children come after their parent, so every walk ends. */
    private boolean isSoundSplit(int node, int features) {
        return Math.min(left[node], right[node]) > node
                && Math.max(left[node], right[node]) < left.length
                && feature[node] >= 0
                && feature[node] < features;
    }

    private static int[] integers(JsonValue array) {
        return array.list(JsonValue::integer).stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static float[] floats(JsonValue array) {
        double[] numbers = array.numbers();
        float[] floats = new float[numbers.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) numbers[i];
            array.require(Float.isFinite(floats[i]), "numbers that fit a float");
        }
        return floats;
    }
}
