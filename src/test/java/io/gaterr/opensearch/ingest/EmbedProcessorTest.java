// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaterr.encoder.CountingEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.ingest.IngestDocument;
import org.opensearch.ingest.Processor;

class EmbedProcessorTest {
    private final CountingEncoder encoder = new CountingEncoder("sha256:1");

    @Test
    void storesTheVectorOfTitleAndTextWithItsStamp() {
        assertThat(ingest("{'text_fields':['a','b'],'vector_field':'vec'}", "{'title':'T','a':'x','b':['y']}"))
                .containsEntry("vec", List.of((float) "T".hashCode(), (float) "x y".hashCode()))
                .containsEntry("vec_encoder", "v1:sha256:1")
                .containsKeys("title", "a", "b");
    }

    @Test
    void aDottedTargetReplacesTheOldVectorInEitherSpelling() {
        assertThat(ingest(
                        "{'text_fields':'a','vector_field':'m.vec','stamp':false}",
                        "{'a':'x','m.vec':[1],'m':{'vec_encoder':'old'}}"))
                .isEqualTo(Map.of("a", "x", "m", Map.of("vec", List.of(0f, (float) "x".hashCode()))));
    }

    @Test
    void aDocumentWithNoTextIsRefusedUnlessThatIsAllowed() {
        assertThatThrownBy(() -> ingest("{'text_fields':'a','vector_field':'vec'}", "{'b':'x'}"))
                .hasMessageContainingAll("no text in [title] or [a]", "ignore_missing");
        assertThat(ingest(
                        "{'text_fields':'a','vector_field':'vec','ignore_missing':true}",
                        "{'b':'x','vec':[1],'vec_encoder':'old'}"))
                .containsOnlyKeys("b");
        assertThat(encoder.runs()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'vector_field':'v'}                        | [text_fields] required property is missing
            {'text_fields':'a'}                         | [vector_field] required property is missing
            {'text_fields':[],'vector_field':'v'}       | [text_fields] must name one field or more
            {'text_fields':[1],'vector_field':'v'}      | [text_fields] must name one field or more
            {'text_fields':'a','vector_field':''}       | [vector_field] must not be empty
            {'text_fields':'a.b','vector_field':'a'}    | [vector_field] must lie apart
            {'text_fields':'a','vector_field':'a.vec'}  | [vector_field] must lie apart
            {'text_fields':'a','vector_field':'title'}  | [vector_field] must lie apart
            """)
    void aBadOptionIsNamed(String config, String message) {
        assertThatThrownBy(() -> processor(config)).hasMessageContaining(message);
    }

    private Map<String, Object> ingest(String config, String source) {
        IngestDocument document = new IngestDocument(map(source), new HashMap<>());
        return new IngestDocument(((EmbedProcessor) processor(config)).execute(document)).getSourceAndMetadata();
    }

    private Processor processor(String config) {
        return new EmbedProcessor.Factory(encoder).create(Map.of(), null, null, map(config));
    }

    private static Map<String, Object> map(String json) {
        return XContentHelper.convertToMap(JsonXContent.jsonXContent, json.replace('\'', '"'), false);
    }
}
