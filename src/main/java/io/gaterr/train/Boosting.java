// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.json.Json;
import io.gaterr.model.TreeEnsemble;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;

/** A way to grow trees with XGBoost, in its own parameters. */
record Boosting(int rounds, Map<String, String> parameters) {
    static final Boosting SCORER = of(
            60,
            "objective=binary:logistic max_depth=4 eta=0.13 lambda=3"
                    + " subsample=0.7 colsample_bynode=0.3 min_child_weight=2 max_bin=64");
    static final Boosting REGRESSOR = of(100, "objective=reg:squarederror max_depth=4 eta=0.1 max_bin=64");
    static final Boosting CLASSIFIER = of(50, "objective=binary:logistic max_depth=3 eta=0.1 max_bin=32");
    static final Boosting FOREST = of(
            1,
            "objective=reg:squarederror num_parallel_tree=50 max_depth=5 eta=1 lambda=0"
                    + " subsample=0.632 colsample_bynode=0.2 min_child_weight=3 max_bin=32");

    static Boosting of(int rounds, String parameters) {
        return new Boosting(
                rounds,
                Arrays.stream(parameters.split(" ", -1))
                        .map(pair -> pair.split("=", 2))
                        .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1])));
    }

    /** The trees as the node will read them, so that training measures what is served. */
    TreeEnsemble fit(List<Example> examples) {
        try {
            Booster booster = grow(examples);
            try {
                return new TreeEnsemble(Json.parse(booster.toByteArray("json")));
            } finally {
                booster.dispose();
            }
        } catch (XGBoostError e) {
            throw new IllegalStateException("XGBoost failed: " + e.getMessage(), e);
        }
    }

    /** On one thread, which makes the result the same on any number of cores. Callers fit several models at once. */
    Booster grow(List<Example> examples) throws XGBoostError {
        Map<String, Object> all = new TreeMap<>(parameters);
        all.putAll(Map.of("nthread", 1, "seed", 0, "verbosity", 0, "base_score", Example.baseRate(examples)));
        DMatrix matrix = matrix(examples);
        try {
            return XGBoost.train(matrix, all, rounds, Map.of(), null, null);
        } finally {
            matrix.dispose();
        }
    }

    static DMatrix matrix(List<Example> examples) throws XGBoostError {
        int columns = examples.get(0).row().length;
        float[] cells = new float[Math.multiplyExact(examples.size(), columns)];
        float[] labels = new float[examples.size()];
        float[] weights = new float[examples.size()];
        double meanWeight = Example.totalWeight(examples) / examples.size();
        for (int i = 0; i < labels.length; i++) {
            Example example = examples.get(i);
            for (int column = 0; column < columns; column++) {
                cells[i * columns + column] = (float) example.row()[column];
            }
            labels[i] = (float) example.label();
            weights[i] = (float) (example.weight() / meanWeight);
        }
        DMatrix matrix = new DMatrix(cells, labels.length, columns, Float.NaN);
        matrix.setLabel(labels);
        matrix.setWeight(weights);
        return matrix;
    }
}
