// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.gaterr.features.Evidence;
import io.gaterr.flow.Trace;
import io.gaterr.model.Logistic;
import io.gaterr.train.Towns;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyFormatTest {
    private static final String SMALL = """
{"version": 1,
 "trained_on": {"queries": 9, "indices": [], "sources": ["first_stage"], "window": 20, "bar": 8},
 "cells": [{"k": 3, "also_defends": [5], "active": true, "fallback": "distilled", "harm": "teacher",
   "rule": "conformal", "budget": 0.01, "confidence": 0.9, "threshold": 0.5, "label": "rerank_helps",
   "held_out": {"skipped": 0.5, "harmed": 0, "teacher_harmed": 0, "coverage_change": 0},
   "platt": {"slope": 2, "intercept": -1},
   "model": {"type": "logistic", "features": ["doubt_top_1"], "weights": [4], "intercept": -2.5}}],
 "scorer": {"features": ["position"], "xgboost": {"learner": {
   "objective": {"name": "reg:squarederror"},
   "learner_model_param": {"num_feature": "1", "base_score": "[5E-1]"},
   "gradient_booster": {"name": "gbtree", "model": {"trees": [{
     "left_children": [1, -1, -1], "right_children": [2, -1, -1], "split_indices": [0, 0, 0],
     "default_left": [0, 0, 0], "split_type": [0, 0, 0], "split_conditions": [1, -0.25, 0.25]}]}}}}}}
""";

    @Test
    void aPolicyWrittenByHandDecidesAsWorkedByHand() throws IOException {
        Trace trace = Towns.of(1, 1).get(0);

        Decision decision = read(SMALL).decide(new Evidence(trace.query(), trace.window(), null), 3);

        assertThat(decision.cutoff().distilled()).containsExactly(0.25, 0.75, 0.75, 0.75, 0.75, 0.75);
        assertThat(decision.fallbackOrder().positions()).containsExactly(1, 2, 3, 4, 5, 0);
        assertThat(decision.pHarm()).isEqualTo(Logistic.sigmoid(2 * (4 * 0.75 - 2.5) - 1));
        assertThat(decision.skips()).isTrue();
        assertThat(decision.harmsTeacher(new double[] {7, 0, 0, 8, 0, Double.NaN}))
                .isFalse();
        assertThat(decision.harmsTeacher(new double[] {0, 0, 0, 0, 8, 0})).isTrue();
    }

    @Test
    void writingLosesNothing() throws IOException {
        Policy again = read(PolicyWriter.write(read(SMALL)));

        assertThat(again.cellFor(3).promise())
                .isEqualTo(new Cell.Promise(List.of(3, 5), Harm.TEACHER, Rule.CONFORMAL, 0.01, 0.9));
        assertThat(again.trainedOn()).isEqualTo(read(SMALL).trainedOn());
        assertThat(PolicyWriter.write(again)).isEqualTo(PolicyWriter.write(read(SMALL)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkAndWindowsLineEndsChangeNothing(String charset) throws IOException {
        byte[] saved = ("\ufeff" + SMALL.replace("\n", "\r\n")).getBytes(charset);

        assertThat(PolicyWriter.write(PolicyReader.read(new ByteArrayInputStream(saved))))
                .isEqualTo(PolicyWriter.write(read(SMALL)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
"version": 1            | "version": 2, "new": 1   | [version] must be 1 for this release
"doubt_top_1"           | "doubt_top_9"            | [doubt_top_9], a feature that this release
["position"]            | ["cosine"]               | [trained_on.encoder] is missing
["position"]            | ["position", "rank_h"]   | has 2 inputs, but its trees take 1
"threshold": 0.5        | "threshold": 1.5         | [cells[0].threshold]
"threshold"             | "treshold"               | treshold
"weights": [4]          | "weights": [4, 1]        | [cells[0].model.weights]
"also_defends": [5]     | "also_defends": [2]      | [cells[0].also_defends[0]]
"distilled"             | "oracle"                 | [cells[0].fallback]
"logistic"              | "svm"                    | [logistic, xgboost]
reg:squarederror        | rank:ndcg                | objective.name]
[1, -1, -1]             | [0, -1, -1]              | broken split at node 0
[2, -1, -1]             | [3, -1, -1]              | broken split at node 0
"split_indices": [0,    | "split_indices": [1,     | broken split at node 0
"split_type": [0,       | "split_type": [1,        | categorical split
-0.25, 0.25]            | -0.25]                   | differ in length
-0.25, 0.25]            | -0.25, 1e60]             | fit a float
"platt": {              | "platt": {{              | line 6
""")
    void aBrokenPolicyIsRefusedWithTheCause(String sound, String broken, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(SMALL.replace(sound, broken)))
                .withMessageContaining(cause);
    }

    @Test
    void aPolicyPastTheLimitIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(SMALL + " ".repeat(16 << 20)))
                .withMessageContaining("16 MB");
    }

    private static Policy read(String json) throws IOException {
        return PolicyReader.read(new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)));
    }
}
