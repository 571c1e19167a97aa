// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.SecuredCluster.LLM;
import static io.gaterr.it.SecuredCluster.admin;
import static io.gaterr.it.SecuredCluster.as;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.cluster.LocalNode;
import io.gaterr.rerank.FakeLlm;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Document and field security, under the real security plugin. Whatever the red team may not see holds the word
 * "classified". Its two roles differ in how the plugin applies them: in Lucene, or by wrapping the query.
 */
class SecuredSearchIT {
    private static final String HIDDEN = "classified";
    private static final String SOURCES =
            "'sources':[{'query':{'match':{'text':'annex'}}},{'links':{}},{'mentions':{}}]";
    private static final String OPTIONS =
            "'mode':'always','text_fields':['text','note','owner'],'debug':true,'trace':true";
    private static final String QUERY = "'query':{'match':{'text':'harbour lights'}}";
    private static final List<String> VISIBLE = List.of("lights", "dues", "annex", "quill", "ledger");

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(strings = {"red_in_lucene", "red_by_filter"})
    private @interface ForEachRedUser {}

    @BeforeAll
    static void index() {
        SecuredCluster.reset();
        admin().add("teams", Map.of("mine", "{'teams':['red']}"));
        admin().call(
                        "PUT",
                        "/_ingest/pipeline/embed",
                        "{'processors':[{'gaterr_embed':{'text_fields':['text','note'],'vector_field':'vec'}}]}");
        admin().call(
                        "PUT",
                        "/files",
                        "{'settings':{'number_of_shards':2,'number_of_replicas':0,'default_pipeline':'embed'}}");
        admin().add(
                        "files",
                        Map.of(
                                "lights",
                                        file("red", "Lights", "Harbour lights: see Ada Quill, Boris Vane, Clara Moss."),
                                "dues", file("red", "Dues", "The harbour takes dues, rating 9."),
                                "annex", file("red", "Annex", "An annex on tides."),
                                "quill", file("red", "Ada Quill", "A keeper."),
                                "ledger", file("red", "Ledger", "Paid to Clara Moss."),
                                "finch", file("red", "Dora Finch", "Only the notes name her."),
                                "blue-first", file("blue", "Mines", "The harbour has classified mines, rating 10."),
                                "blue-query", file("blue", "Codes", "A classified annex."),
                                "blue-link", file("blue", "Boris Vane", "A classified keeper."),
                                "blue-mention", file("blue", "Bribes", "A classified sum for Clara Moss.")));
    }

    private static String file(String team, String title, String text) {
        String note = title.equals("Lights") ? "A classified spy is Dora Finch." : "It is classified.";
        return Api.json(
                "{'team':'%s','title':'%s','text':'%s','note':'%s','owner':'a classified name'}",
                team, title, text, note);
    }

    @BeforeEach
    void reset() {
        SecuredCluster.reset();
    }

    @AfterEach
    void noPassageIsInALog() throws IOException {
        for (LocalNode node : SecuredCluster.nodes()) {
            assertThat(node.log()).doesNotContain(HIDDEN, "takes dues");
        }
    }

    @Test
    void withoutRestrictionsEverySourceFindsWhatIsClassified() {
        Found found = search(admin(), SOURCES);

        assertThat(found.candidates())
                .containsAll(VISIBLE)
                .contains("finch", "blue-first", "blue-query", "blue-link", "blue-mention");
        assertThat(LLM.prompts().get(0)).contains("classified mines", "classified spy", "classified name");
    }

    @ForEachRedUser
    void nothingHiddenReachesThePromptTheResponseOrASource(String user) {
        Found found = search(as(user), SOURCES);

        assertSeesOnlyRed(found);
        assertThat(found.report().get("trace").toString()).contains("takes dues");
        assertThat(LLM.prompts().get(0))
                .as("a masked field is sent as its hash")
                .contains(found.hit("dues").at("/_source/owner").asText());
    }

    @ForEachRedUser
    void theSameHoldsInAPipeline(String user) {
        admin().call(
                        "PUT",
                        "/_search/pipeline/plain",
                        "{'response_processors':[{'gaterr':{%s,%s}}]}",
                        OPTIONS,
                        SOURCES);

        assertSeesOnlyRed(as(user).search("/files/_search?search_pipeline=plain", "{%s}", QUERY));
    }

    @ForEachRedUser
    void theSameHoldsWhenAPipelineWrapsTheQuery(String user) {
        admin().call(
                        "PUT",
                        "/_search/pipeline/wrapping",
                        "{'request_processors':[{'filter_query':{'query':{'exists':{'field':'title'}}}}],"
                                + "'response_processors':[{'gaterr':{%s,%s}}]}",
                        OPTIONS,
                        SOURCES);

        assertSeesOnlyRed(as(user).search("/files/_search?search_pipeline=wrapping", "{%s}", QUERY));
    }

    @ForEachRedUser
    void theSameHoldsInAMultiSearch(String user) {
        JsonNode responses = as(user).call(
                        "POST", "/files/_msearch", "{}\n{%s,'rescore':{'gaterr':{%s,%s}}}\n", QUERY, OPTIONS, SOURCES);

        assertSeesOnlyRed(new Found(responses.at("/responses/0")));
    }

    /** The security plugin refuses one to a user whose queries it wraps. */
    @Test
    void theSameHoldsAtAPointInTime() {
        String user = "red_in_lucene";
        String id = as(user).call("POST", "/files/_search/point_in_time?keep_alive=1m", "")
                .get("pit_id")
                .asText();

        assertSeesOnlyRed(as(user).search(
                        "/_search",
                        "{%s,'pit':{'id':'%s'},'rescore':{'gaterr':{%s,%s}}}",
                        QUERY,
                        id,
                        OPTIONS,
                        SOURCES));
    }

    @ForEachRedUser
    void aSourceFindsNothingByAHiddenFieldOrTeam(String user) {
        Found found = search(
                as(user), "'sources':[{'query':{'match':{'note':'classified'}}},{'query':{'term':{'team':'blue'}}}]");

        assertThat(found.candidates()).containsExactlyInAnyOrder("lights", "dues");
    }

    @ForEachRedUser
    void aSearchWithNoQueryOrOnlyOptionalClausesWidensNoSource(String user) {
        for (String query :
                List.of("", "'query':{'bool':{'should':[{'term':{'team':'blue'}},{'match':{'text':'harbour'}}]}},")) {
            Found found = as(user).search(
                            "/files/_search",
                            "{%s'rescore':{'gaterr':{%s,'query_text':'harbour',"
                                    + "'sources':[{'query':{'match_all':{}}}]}}}",
                            query,
                            OPTIONS);

            assertThat(found.candidates()).hasSize(6).noneMatch(id -> id.startsWith("blue"));
        }
    }

    @ForEachRedUser
    void scoresAreNotSharedWithAUserWhoSeesOtherText(String user) {
        // With the same hits for both, only the fields tell their prompts apart.
        String body = "{'query':{'bool':{'must':{'match':{'text':'harbour'}},"
                + "'filter':{'term':{'team':'red'}}}},'rescore':{'gaterr':{" + OPTIONS + "}}}";
        LLM.scoreBy((question, line) -> line.contains(HIDDEN) ? 10 : 1);
        as("all_access").search("/files/_search", body);

        Found found = as(user).search("/files/_search", body);

        assertThat(found.report().get("candidates").findValuesAsText("llm_score"))
                .containsExactly("1.0", "1.0");
        assertThat(found.report().get("cached").asBoolean()).isFalse();
        assertThat(as(user).search("/files/_search", body)
                        .report()
                        .get("cached")
                        .asBoolean())
                .isTrue();
    }

    @ForEachRedUser
    void neitherAHiddenVectorNorACachedOneStandsInForTheVisibleText(String user) {
        String stamp =
                admin().get("/files/_doc/dues").at("/_source/vec_encoder").asText();
        ObjectNode policy = (ObjectNode) admin().get("/_plugins/_gaterr/policies/default");
        policy.withObjectProperty("trained_on").put("encoder", stamp.substring(stamp.indexOf(':') + 1));
        admin().cluster().call("PUT", "/_plugins/_gaterr/policies/encoded", policy.toString());
        String stored = "'text_fields':['text'],'vector_field':'vec'";

        double ofVisibleText = bestCosine("all_access", "'text_fields':['text']");
        assertThat(bestCosine("all_access", stored)).isNotEqualTo(ofVisibleText);
        assertThat(bestCosine("all_access", "'text_fields':['text','note']")).isNotEqualTo(ofVisibleText);

        assertThat(bestCosine(user, stored)).isEqualTo(ofVisibleText);
        assertThat(bestCosine(user, "'text_fields':['text','note']")).isEqualTo(ofVisibleText);
    }

    @ForEachRedUser
    void anAuditSendsOnlyWhatTheUserSaw(String user) {
        admin().set("'plugins.gaterr.audit.sample_rate':1");

        Found found = as(user).search(
                        "/files/_search",
                        "{%s,'rescore':{'gaterr':{'policy':'skips','text_fields':['text','note','owner'],%s}}}",
                        QUERY,
                        SOURCES);

        assertThat(found.route()).endsWith("/gate_skipped");
        FakeLlm.await(() -> !LLM.prompts().isEmpty());
        assertThat(LLM.prompts().get(0)).contains("takes dues").doesNotContain(HIDDEN);
    }

    private static double bestCosine(String user, String options) {
        Found found = as(user).search(
                        "/files/_search",
                        "{'query':{'ids':{'values':['lights','dues']}},"
                                + "'rescore':{'gaterr':{'query_text':'harbour','policy':'encoded','mode':'never',"
                                + "'debug':true,%s}}}",
                        options);
        assertThat(found.route()).as(found.report().toString()).endsWith("/mode");
        return found.report().get("features").get("v_1").asDouble();
    }

    private static Found search(Api user, String options) {
        return user.search("/files/_search", "{%s,'rescore':{'gaterr':{%s,%s}}}", QUERY, OPTIONS, options);
    }

    private static void assertSeesOnlyRed(Found found) {
        assertThat(found.route()).as(found.json().toString()).isEqualTo("llm/mode");
        assertThat(found.candidates()).as(found.warnings().toString()).containsExactlyInAnyOrderElementsOf(VISIBLE);
        assertThat(found.ids()).startsWith("dues");
        assertThat(found.json().toString()).doesNotContain(HIDDEN, "blue", "Finch");
        assertThat(LLM.prompts()).singleElement().asString().doesNotContain(HIDDEN, "Finch");
    }
}
