// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train.report;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.json.Json;
import io.gaterr.train.Evaluation;

/** An evaluation for programs: the components of {@link Evaluation}, in snake case. */
public final class JsonReport {
    private static final int VERSION = 1;
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .build();

    private JsonReport() {}

    public static String of(Evaluation evaluation) {
        ObjectNode json = Json.object().put("version", VERSION);
        json.set("recommendation", Json.arrayOf(Advice.recommendation(evaluation)));
        json.setAll(MAPPER.<ObjectNode>valueToTree(evaluation));
        return json.toPrettyString() + "\n";
    }
}
