// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.EmbeddedSample.INDEX;
import static io.gaterr.it.EmbeddedSample.QUESTION;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.cli.cluster.LocalNode;
import io.gaterr.cli.cluster.Zips;
import io.gaterr.encoder.OnnxEncoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A node that holds a policy of the bundled encoder, and restarts without that encoder. */
class EncoderSetupSlowIT {
    private static final String SIMULATION = "{'pipeline':{'processors':[{'gaterr_embed':{'text_fields':'text',"
            + "'vector_field':'vec'}}]},'docs':[{'_source':{'text':'Cats.'}}]}";

    @TempDir
    static Path folder;

    private static LocalNode node;
    private static Api api;

    @BeforeAll
    static void start() throws IOException {
        node = new Zips()
                .node()
                .configFile("native/" + System.mapLibraryName("onnxruntime"), "not a library")
                .configFile(
                        "cased/tokenizer.json",
                        new String(bundled("-tokenizer.json"), UTF_8)
                                .replace("\"lowercase\": true", "\"lowercase\": false"))
                .prepare(home -> Files.write(home.resolve("config/cased/model.onnx"), bundled(".onnx")))
                .prepare(home -> Files.copy(home.resolve("config/opensearch.yml"), home.resolve("first.yml")))
                .start();
        api = new Api(node.cluster());
        EmbeddedSample.index(api, INDEX, document -> {});
        EmbeddedSample.train(api, folder, "bundled", "--encoder");
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    private static void restartWith(String setting, String jvmOption) throws IOException {
        Path config = node.home().resolve("config");
        Files.writeString(
                config.resolve("opensearch.yml"), Files.readString(node.home().resolve("first.yml")) + setting);
        Files.writeString(config.resolve("jvm.options.d/encoder.options"), jvmOption);
        node.restart();
        assertThat(node.log()).doesNotContain("fatal error");
        api.get("/_cluster/health?wait_for_status=green");
    }

    private static Found search(String options) {
        return EmbeddedSample.search(api, INDEX, QUESTION, "'mode':'never','timeout':'1m'," + options);
    }

    private static JsonNode embed() {
        return api.call("POST", "/_ingest/pipeline/_simulate", SIMULATION).at("/docs/0");
    }

    @Test
    void withoutItsNativeLibraryANodeServesAllButTheEncoder() throws IOException {
        restartWith("", "-Donnxruntime.native.path=" + node.home().resolve("config/native"));
        assertThat(search("'policy':'default'").route()).isEqualTo("distilled/mode");
        assertThat(api.status().get("encoder").get("state").asText()).isEqualTo("not_loaded");

        Found found = search("'policy':'bundled'");

        String cause = "ONNX Runtime's native library cannot be loaded: java.lang.UnsatisfiedLinkError";
        assertThat(found.route()).isEqualTo("first_stage/error");
        assertThat(found.hits()).hasSize(10);
        assertThat(found.warnings()).singleElement().asString().startsWith(cause);
        assertThat(api.status().get("encoder").get("state").asText()).isEqualTo("failed");
        assertThat(api.status().get("encoder").get("cause").asText()).startsWith(cause);
        assertThat(embed().at("/error/reason").asText()).startsWith(cause);
        Found withKnn = search("'sources':[{'knn':{'field':'vec'}}]");
        assertThat(withKnn.route()).isEqualTo("distilled/mode");
        assertThat(withKnn.warnings()).anyMatch(warning -> warning.startsWith("[sources[0].knn] failed: " + cause));
        assertThat(node.log())
                .containsOnlyOnce("the encoder is unavailable until the node restarts")
                .contains(cause);
    }

    @Test
    void anAdminsModelServesOnlyThePoliciesThatWereTrainedWithIt() throws IOException {
        restartWith("plugins.gaterr.encoder.model_path: cased", "");

        EmbeddedSample.train(
                api, folder, "cased", "--encoder-model", node.home().resolve("config/cased"));

        assertThat(search("'policy':'cased'").route()).isEqualTo("distilled/mode");
        String id = api.status().get("encoder").get("id").asText();
        assertThat(embed().at("/doc/_source/vec_encoder").asText()).isEqualTo("v1:" + id);
        assertThatThrownBy(() -> search("'policy':'bundled'"))
                .hasMessageContainingAll(
                        "HTTP 400", "[bundled] was trained with encoder", "this node has [" + id + "]");
    }

    private static byte[] bundled(String suffix) throws IOException {
        try (InputStream in = OnnxEncoder.class.getResourceAsStream("bge-small-en-v1.5-q" + suffix)) {
            return in.readAllBytes();
        }
    }
}
