// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.EmbeddedSample.INDEX;
import static io.gaterr.it.EmbeddedSample.QUESTION;
import static io.gaterr.it.SharedNode.API;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.cli.cluster.Reply;
import io.gaterr.encoder.CachingEncoder;
import io.gaterr.encoder.Encoder;
import io.gaterr.encoder.OnnxEncoder;
import io.gaterr.json.Json;
import io.gaterr.ranking.StoredVector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A policy that uses the encoder, and where its passage vectors come from. */
class EncoderIT {
    private static final String POLICY = "'policy':'encoded','mode':'never','debug':true";
    private static final String STORED = POLICY + ",'vector_field':'vec'";
    private static final String VECTORS = "sample-vectors";

    @BeforeAll
    static void train(@TempDir Path vectors) throws IOException {
        EmbeddedSample.index(API, INDEX, document -> {});
        EmbeddedSample.train(API, vectors, "encoded", "--encoder", "--vectors", vectors);
        try (OnnxEncoder model = OnnxEncoder.bundled()) {
            Encoder encoder = CachingEncoder.onDisk(model, vectors);
            EmbeddedSample.index(
                    API,
                    VECTORS,
                    document -> document.put("vec_encoder", StoredVector.stampOf(model.id()))
                            .set(
                                    "vec",
                                    Json.arrayOf(encoder.embedPassage(
                                            document.get("title").asText(),
                                            document.get("text").asText()))));
        }
    }

    @BeforeEach
    void reset() {
        SharedNode.reset();
    }

    private static Found search(String index, String options) {
        return EmbeddedSample.search(API, index, QUESTION, options);
    }

    private static long embedded() {
        return API.status().get("encoder").path("embedded").asLong();
    }

    private static List<JsonNode> distilled(Found found) {
        assertThat(found.route()).isEqualTo("distilled/mode");
        return found.report().findValues("distilled_score");
    }

    /** Three passages that no other test has had embedded, each with these further fields. */
    private static void addFresh(String index, String fields) {
        API.call("PUT", "/" + index, "{'mappings':{'dynamic':false,'properties':{'text':{'type':'text'}}}}");
        API.add(
                index,
                Stream.of("1", "2", "3")
                        .collect(Collectors.toMap(
                                id -> id, id -> "{'text':'The director of " + index + " " + id + "'" + fields + "}")));
        search(INDEX, POLICY);
    }

    private static String vector(int dimension) {
        return ",'vec':" + Collections.nCopies(dimension, 0.05);
    }

    @Test
    void theNodeHasTheEncoderThatThePolicyRecords() {
        Found found = search(INDEX, POLICY);

        assertThat(distilled(found)).hasSize(20);
        assertThat(found.warnings()).isEmpty();
        JsonNode encoder = API.status().get("encoder");
        assertThat(encoder.get("state").asText()).isEqualTo("loaded");
        assertThat(encoder.get("dimension").asInt()).isEqualTo(384);
        assertThat(encoder.get("id"))
                .isEqualTo(API.get("/_plugins/_gaterr/policies/encoded").at("/trained_on/encoder"));
    }

    @Test
    void vectorsOfTheCommandLineRankAsThoseThatTheNodeMakes() {
        Found stored = search(VECTORS, STORED);
        Found made = search(INDEX, POLICY);

        assertThat(stored.warnings()).isEmpty();
        assertThat(distilled(stored)).isEqualTo(distilled(made));
        assertThat(stored.report().get("features")).isEqualTo(made.report().get("features"));
        assertThat(stored.ids()).isEqualTo(made.ids());
    }

    @Test
    void storedVectorsAreWhatThePolicyReads() {
        EmbeddedSample.index(API, "sample-flat", document -> {
            float[] flat = new float[384];
            Arrays.fill(flat, 0.05f);
            document.set("vec", Json.arrayOf(flat));
        });

        assertThat(distilled(search("sample-flat", STORED))).isNotEqualTo(distilled(search("sample-flat", POLICY)));
    }

    @Test
    void withStoredVectorsOnlyTheQueryIsEmbedded() {
        addFresh("stored", vector(384));
        long before = embedded();

        Found found = EmbeddedSample.search(API, "stored", "the director of stored", STORED);

        assertThat(distilled(found)).hasSize(3);
        assertThat(embedded() - before).isEqualTo(1);
    }

    @Test
    void aPassageWithNoVectorIsEmbeddedOnceUntilItsTextChanges() {
        addFresh("cached", "");
        long before = embedded();

        search("cached", STORED);
        assertThat(embedded() - before).isEqualTo(3);
        search("cached", STORED);
        assertThat(embedded() - before).isEqualTo(3);

        API.add(
                "cached",
                Map.of("1", "{'text':'The director has changed'}", "4", "{'text':'The director of cached 2'}"));
        assertThat(distilled(search("cached", STORED))).hasSize(4);
        assertThat(embedded() - before).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"stamped, 384, v1:sha256:0", "short, 3,"})
    void aVectorOfAnotherEncoderIsMadeAnewWithAWarning(String index, int dimension, String stamp) {
        addFresh(index, vector(dimension) + (stamp == null ? "" : ",'vec_encoder':'" + stamp + "'"));

        Found found = search(index, STORED);

        assertThat(found.warnings()).contains("3 vectors in [vec] are from another encoder, and were made anew");
        assertThat(distilled(found)).isEqualTo(distilled(search(index, POLICY)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'_source':false",
                "'_source':['title']",
                "'_source':{'excludes':['vec']}",
                "'_source':{'excludes':['v*']}",
                "'stored_fields':[]",
                "'_source':true"
            })
    void vectorsAreInTheResponseOnlyIfItAsksForThem(String fetch) {
        String body = "{'query':{'match':{'text':'the director'}},'size':20," + fetch;
        Found plain = API.search("/" + VECTORS + "/_search", body + "}");
        search(INDEX, POLICY + ",'query_text':'the director'");
        long before = embedded();

        Found found = API.search("/" + VECTORS + "/_search", body + ",'rescore':{'gaterr':{" + STORED + "}}}");

        assertThat(distilled(found)).hasSize(20);
        assertThat(embedded()).isEqualTo(before);
        assertThat(found.ids())
                .containsExactlyInAnyOrderElementsOf(plain.ids())
                .allSatisfy(id -> assertThat(found.hit(id).get("_source"))
                        .isEqualTo(plain.hit(id).get("_source")));
    }

    @Test
    void aPolicyOfAnotherEncoderIsRefused() {
        JsonNode policy = API.get("/_plugins/_gaterr/policies/encoded");
        String own = policy.at("/trained_on/encoder").asText();

        Reply reply = API.cluster()
                .send(
                        "PUT",
                        "/_plugins/_gaterr/policies/foreign",
                        policy.toString().replace(own, "sha256:0"));

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.complaint()).contains("trained with encoder [sha256:0], but this node has [" + own + "]");
    }

    @Test
    void aWindowThatIsNotEmbeddedInTimeKeepsItsOrder() {
        EmbeddedSample.index(
                API,
                "sample-long",
                document -> document.put("text", document.get("text").asText().repeat(20)));

        Found found = search("sample-long", POLICY + ",'timeout':'1ms'");

        assertThat(found.route()).isEqualTo("first_stage/timeout");
        assertThat(found.ids())
                .isEqualTo(API.search(
                                "/sample-long/_search",
                                "{'query':{'multi_match':{'query':'%s','fields':['title','text']}}}",
                                QUESTION)
                        .ids());
    }

    @Test
    void aRetrieverOutsideTheClusterGetsTheEncoderToo() {
        JsonNode decision = API.call(
                "POST",
                "/_plugins/_gaterr/_decide",
                "{'query':'a feline','policy':'encoded','debug':true,'lists':[{'hits':["
                        + "{'id':'1','text':'Tax law','score':2},{'id':'2','text':'Cats purr','score':1}]}]}");

        assertThat(decision.at("/meta/candidates/0/distilled_score").isNumber()).isTrue();
        assertThat(decision.get("fallback_top_k")).hasSize(2);
    }
}
