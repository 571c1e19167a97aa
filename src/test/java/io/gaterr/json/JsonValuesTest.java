// SPDX-License-Identifier: Apache-2.0
package io.gaterr.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class JsonValuesTest {
    @Test
    void plainValuesConvertAsJacksonConvertsThem() {
        Map<String, Object> values = Map.of(
                "floats", new float[] {0.1f, Float.NaN},
                "matrix", new double[][] {{0.1, -2}, {}},
                "list", Arrays.asList("a\"", 1, 1L << 40, true, null, Map.of("k", Set.of("v"))));

        assertThat(Json.objectOf(values)).isEqualTo(new ObjectMapper().<JsonNode>valueToTree(values));
    }
}
