// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.SharedNode.API;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.gaterr.cli.cluster.Reply;
import io.gaterr.encoder.OnnxEncoder;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The {@code gaterr_embed} ingest processor. */
class EmbedProcessorIT {
    private static final String PIPELINE = "{'processors':[{'gaterr_embed':{%s}}]}";
    private static final String OPTIONS = "'text_fields':['text'],'vector_field':'vec'";

    @BeforeAll
    static void createIndex() {
        API.call("PUT", "/_ingest/pipeline/embed", PIPELINE, OPTIONS);
        API.call("PUT", "/embedded", "{'settings':{'default_pipeline':'embed'},'mappings':{'dynamic':false}}");
    }

    private static JsonNode stored(String id) {
        return API.get("/embedded/_doc/" + id).get("_source");
    }

    private static float[] vector(JsonNode document) {
        return new ObjectMapper().convertValue(document.get("vec"), float[].class);
    }

    @Test
    void itStoresTheVectorOfTitleAndTextWithTheEncodersStamp() {
        API.add("embedded", Map.of("1", "{'title':'Harrow Bridge','text':['It spans the river.','It is iron.']}"));

        try (OnnxEncoder encoder = OnnxEncoder.bundled()) {
            assertThat(vector(stored("1")))
                    .containsExactly(
                            encoder.embedPassage("Harrow Bridge", "It spans the river. It is iron."), within(1e-6f));
            assertThat(stored("1").get("vec_encoder").asText()).isEqualTo("v1:" + encoder.id());
        }
    }

    @Test
    void aDocumentIndexedAgainGetsTheVectorOfItsNewText() {
        API.add("embedded", Map.of("2", "{'text':'Cats purr.'}", "3", "{'text':'Tax law.'}"));

        API.add("embedded", Map.of("2", stored("2").toString().replace("Cats purr.", "Tax law.")));

        assertThat(vector(stored("2"))).hasSize(384).isEqualTo(vector(stored("3")));
    }

    @Test
    void aDocumentWithNoTextFailsAloneInItsBulk() {
        JsonNode items = API.call(
                        "POST", "/embedded/_bulk", "{'index':{}}\n{'other':1}\n{'index':{}}\n{'text':'Cats.'}\n")
                .get("items");

        assertThat(items.at("/0/index/error/reason").asText())
                .contains("no text in [title] or [text]", "[ignore_missing]");
        assertThat(items.at("/1/index/status").asInt()).isEqualTo(201);
    }

    @Test
    void itCanBeSimulated() {
        JsonNode documents = API.call(
                        "POST",
                        "/_ingest/pipeline/_simulate",
                        "{'pipeline':" + PIPELINE + ",'docs':[{'_source':{'text':'Cats.'}},{'_source':{'other':1}}]}",
                        OPTIONS + ",'ignore_missing':true,'stamp':false")
                .get("docs");

        assertThat(documents.at("/0/doc/_source").fieldNames()).toIterable().containsExactlyInAnyOrder("text", "vec");
        assertThat(vector(documents.at("/0/doc/_source"))).hasSize(384);
        assertThat(documents.at("/1/doc/_source")).hasToString("{\"other\":1}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'text_fields':'text' | [vector_field] required property is missing",
                "'vector_field':'vec' | [text_fields] required property is missing",
                "'text_fields':'text','vector_field':'text' | must lie apart from the title and the text",
                "'text_fields':'text','vector_field':'vec','model':'x' | [model]"
            })
    void aWrongOptionIsRefusedByName(String options, String complaint) {
        Reply reply = API.send("PUT", "/_ingest/pipeline/wrong", PIPELINE, options);

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.complaint()).contains(complaint);
    }
}
