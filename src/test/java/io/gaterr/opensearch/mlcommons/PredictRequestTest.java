// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.mlcommons;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opensearch.Version;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.core.common.bytes.BytesReference;

/** The expected bytes were written by the classes of ML Commons 3.5.0.0. */
class PredictRequestTest {
    @ParameterizedTest
    @CsvSource({"2.19.0,''", "3.5.0,01"})
    void aChatRequestHasTheBytesOfMlCommons(String version, String valueIsPresent) throws IOException {
        PredictRequest request = new PredictRequest(
                "cded958a-9d67-4d7a-9b5f-8b11c493dfbb",
                "model-1",
                new PredictRequest.Remote(Map.of("messages", "[{\"role\":\"user\",\"content\":\"hi\"}]")));
        assertThat(hex(request, version))
                .isEqualTo("002463646564393538612d396436372d346437612d396235662d386231316334393364666262"
                        + "0101076d6f64656c2d310c0001030101086d65737361676573" + valueIsPresent
                        + "205b7b22726f6c65223a2275736572222c22636f6e74656e74223a226869227d5d0000000000010000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.19.0", "3.5.0"})
    void aSimilarityRequestHasTheBytesOfMlCommons(String version) throws IOException {
        PredictRequest request = new PredictRequest(
                "000b77e7-40f1-4624-83f2-13302b909be4",
                "model-1",
                new PredictRequest.Similarity("who?", List.of("first", "second")));
        assertThat(hex(request, version))
                .isEqualTo("002430303062373765372d343066312d343632342d383366322d313333303262393039626534"
                        + "0101076d6f64656c2d310f0001040477686f3f00000002056669727374067365636f6e64000000010000");
    }

    private static String hex(PredictRequest request, String version) throws IOException {
        try (BytesStreamOutput out = new BytesStreamOutput()) {
            out.setVersion(Version.fromString(version));
            request.writeTo(out);
            return HexFormat.of().formatHex(BytesReference.toBytes(out.bytes()));
        }
    }
}
