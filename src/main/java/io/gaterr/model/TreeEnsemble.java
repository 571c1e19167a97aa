// SPDX-License-Identifier: Apache-2.0
package io.gaterr.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import java.util.List;

/** A model in XGBoost's JSON format, evaluated as XGBoost does it: in floats, tree by tree. */
public final class TreeEnsemble implements Classifier {
    private static final String SQUARED_ERROR = "reg:squarederror";
    private static final List<String> OBJECTIVES = List.of(SQUARED_ERROR, "binary:logistic");

    /** Keeps the log-odds of a forest's unanimous vote finite. */
    private static final double LEAST_VOTE = 1e-4;

    private final JsonNode json;
    private final int features;
    private final boolean logistic;
    private final float baseMargin;
    private final Tree[] trees;

    /** @throws IllegalArgumentException unless this is a sound model of numeric splits, with one output */
    public TreeEnsemble(JsonValue model) {
        JsonValue learner = model.get("learner");
        JsonValue objective = learner.get("objective").get("name");
        objective.require(OBJECTIVES.contains(objective.string()), "one of " + OBJECTIVES);
        JsonValue booster = learner.get("gradient_booster");
        booster.get("name").require(booster.get("name").string().equals("gbtree"), "gbtree");
        JsonValue parameters = learner.get("learner_model_param");
        this.json = model.node();
        this.features = parameters.get("num_feature").integer();
        this.logistic = !objective.string().equals(SQUARED_ERROR);
        this.baseMargin = baseMargin(parameters.get("base_score"), logistic);
        this.trees = booster.get("model")
                .get("trees")
                .list(tree -> Tree.read(tree, features))
                .toArray(Tree[]::new);
    }

    public int features() {
        return features;
    }

    /** A probability, if the objective is logistic. NaN stands for a missing feature. */
    public float predict(double[] row) {
        return logistic ? (float) Logistic.sigmoid(margin(row)) : margin(row);
    }

    /** A model fitted for squared error, such as a forest, is taken to predict the probability itself. */
    @Override
    public double logOdds(double[] row) {
        float margin = margin(row);
        return logistic ? margin : Logistic.logit(Math.max(LEAST_VOTE, Math.min(1 - LEAST_VOTE, margin)));
    }

    public JsonNode toJson() {
        return json;
    }

    private float margin(double[] row) {
        float sum = baseMargin;
        for (Tree tree : trees) {
            sum += tree.leafValue(row);
        }
        return sum;
    }

    /** The base score is a string that holds a number or, since XGBoost 3.1, an array of one. */
    private static float baseMargin(JsonValue value, boolean logistic) {
        JsonValue held = new JsonValue(Json.parse(value.string()).node(), value.path());
        double[] scores = held.node().isArray() ? held.numbers() : new double[] {held.number()};
        value.require(scores.length == 1, "one number");
        value.require(!logistic || (scores[0] > 0 && scores[0] < 1), "between 0 and 1");
        return (float) (logistic ? Logistic.logit((float) scores[0]) : scores[0]);
    }
}
