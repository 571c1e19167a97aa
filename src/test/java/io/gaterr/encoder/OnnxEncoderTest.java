// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OnnxEncoderTest {
    private static final OnnxEncoder ENCODER = OnnxEncoder.bundled();

    @TempDir
    Path folder;

    @AfterAll
    static void close() {
        ENCODER.close();
    }

    @Test
    void tokensEqualThoseOfTheReferenceTokenizer() throws IOException {
        WordPiece tokenizer = new WordPiece(Json.parse(resource("bge-small-en-v1.5-q-tokenizer.json")));
        assertThat(reference())
                .hasSize(19)
                .allSatisfy(row -> assertThat(tokenizer.tokenize(row.get("text").string()))
                        .containsExactly(row.get("token_ids")
                                .list(id -> (long) id.integer())
                                .toArray(Long[]::new)));
    }

    @Test
    void vectorsHaveUnitLengthAndAgreeWithTheReference() throws IOException {
        for (JsonValue row : reference()) {
            float[] vector = ENCODER.embedPassage("", row.get("text").string());
            assertThat(dot(vector, row.get("vector").numbers()))
                    .as(row.get("text").string())
                    .isBetween(0.99, 1.001);
        }
    }

    @Test
    void aQueryGetsTheRetrievalInstruction() throws IOException {
        assertThat(ENCODER.embedQuery("Who founded the company that built the Harrow Bridge?"))
                .isEqualTo(
                        ENCODER.embedPassage("", reference().get(0).get("text").string()));
    }

    @Test
    void aTitleGoesBeforeItsText() {
        assertThat(ENCODER.embedPassage("Harrow", "Bridge")).isEqualTo(ENCODER.embedPassage("", "Harrow Bridge"));
    }

    @Test
    void theIdFollowsTheFilesAndNotTheirPlace() throws IOException {
        copyModel();
        try (OnnxEncoder copy = OnnxEncoder.from(folder)) {
            assertThat(copy.id()).matches("sha256:[0-9a-f]{16}").isEqualTo(ENCODER.id());
            assertThat(copy.dimension()).isEqualTo(384);
        }
        editTokenizer("\"lowercase\": true", "\"lowercase\": false");
        try (OnnxEncoder cased = OnnxEncoder.from(folder)) {
            assertThat(cased.id()).isNotEqualTo(ENCODER.id());
            assertThat(cased.embedQuery("Harrow")).isNotEqualTo(ENCODER.embedQuery("Harrow"));
        }
    }

    @Test
    void aMissingFileIsNamed() {
        assertUnavailable("model.onnx] is missing");
    }

    @Test
    void aFileThatIsNoModelIsRefused() throws IOException {
        copyModel();
        Files.writeString(folder.resolve("model.onnx"), "version 1\noid sha256:0\nsize 34014426\n");
        assertUnavailable("ORT_INVALID_PROTOBUF");
    }

    @Test
    void anotherKindOfTokenizerIsRefused() throws IOException {
        copyModel();
        editTokenizer("\"type\": \"WordPiece\"", "\"type\": \"BPE\"");
        assertUnavailable("[model.type] must be WordPiece");
    }

    private void assertUnavailable(String cause) {
        assertThatThrownBy(() -> OnnxEncoder.from(folder))
                .isInstanceOf(EncoderUnavailableException.class)
                .hasMessageContainingAll(folder.toString(), cause);
    }

    private void copyModel() throws IOException {
        Files.write(folder.resolve("model.onnx"), resource("bge-small-en-v1.5-q.onnx"));
        Files.write(folder.resolve("tokenizer.json"), resource("bge-small-en-v1.5-q-tokenizer.json"));
    }

    private void editTokenizer(String from, String to) throws IOException {
        Path file = folder.resolve("tokenizer.json");
        Files.writeString(file, Files.readString(file).replace(from, to));
    }

    private static List<JsonValue> reference() throws IOException {
        return new String(resource("reference.jsonl"), UTF_8)
                .lines()
                .map(Json::parse)
                .toList();
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = OnnxEncoderTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    private static double dot(float[] a, double[] b) {
        return IntStream.range(0, b.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
