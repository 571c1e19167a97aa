// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.Books.ALWAYS;
import static io.gaterr.it.Books.QUERY;
import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.rerank.FakeReply;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** But for the order and the scores, a response is what the same search gives without the clause. */
class ResponseIT {

    @BeforeEach
    void reset() {
        Books.create(API, "books");
        SharedNode.reset();
    }

    private static Found search(String rest, Object... arguments) {
        return API.search("/books/_search", "{" + QUERY + "," + rest + "}", arguments);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'mode':'always'", "'policy':'skips'"})
    void pagesJoinedAreOneLargePageAndPayOnce(String options) {
        String clause = "'rescore':{'gaterr':{'k':5," + options + "}}";
        List<JsonNode> joined = new ArrayList<>();
        for (int from = 0; from < 40; from += 7) {
            joined.addAll(search("'from':%d,'size':7,%s", from, clause).hits());
        }
        Found whole = search("'size':40,%s", clause);

        assertThat(joined).isEqualTo(whole.hits());
        assertThat(whole.ids())
                .containsExactlyInAnyOrderElementsOf(Books.ids(0, 40))
                .endsWith(Books.ids(20, 40).toArray(String[]::new));
        assertThat(whole.scores()).doesNotHaveDuplicates().isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(whole.json().at("/hits/max_score").asDouble())
                .isEqualTo(whole.scores().get(0));
        assertThat(LLM.calls()).isEqualTo(options.contains("always") ? 1 : 0);
        assertThat(whole.report().get("cached").asBoolean()).isEqualTo(options.contains("always"));
    }

    @Test
    void negativeScoresStillLeaveTheWindowAboveTheTail() {
        API.set("'plugins.gaterr.reranker.logits':{'type':'rerank','url':'%s'}", LLM.url());
        LLM.scoreBy((question, passage) -> Books.rating(question, passage) - 50);

        Found found = search("'size':40,'rescore':{'gaterr':{'mode':'always','reranker':'logits'}}");

        assertThat(found.ids().subList(0, 5)).isEqualTo(Books.BEST);
        assertThat(found.scores())
                .allMatch(score -> score > 0)
                .doesNotHaveDuplicates()
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'_source':false",
                "'_source':['shelf']",
                "'_source':['nothing']",
                "'_source':{'excludes':['te*','title']}",
                "'_source':{'includes':['notes.*','t*'],'excludes':['text']}",
                "'stored_fields':[]",
                "'stored_fields':['title']",
                "'stored_fields':['_source'],'_source':['shelf']",
                "'stored_fields':'_none_','docvalue_fields':['weight']",
                "'_source':false,'fields':['shelf'],'docvalue_fields':['pair'],'version':true,"
                        + "'seq_no_primary_term':true",
                "'_source':false,'highlight':{'fields':{'text':{}}}",
                "'post_filter':{'nested':{'path':'notes','query':{'match':{'notes.by':'clerk'}},"
                        + "'inner_hits':{}}},'_source':false"
            })
    void theLlmGetsTheTextAndAHitHoldsOnlyWhatWasAskedFor(String fetch) {
        List<JsonNode> plain = search("'size':20,%s", fetch).hits();

        Found found = search("'size':5,%s,%s", fetch, ALWAYS);

        assertThat(LLM.prompts().get(0)).contains("Book 17: The harbour at night");
        assertThat(withoutScores(found.hits()))
                .isEqualTo(withoutScores(Books.BEST.stream()
                        .map(id -> plain.get(Integer.parseInt(id)))
                        .toList()));
    }

    @Test
    void scriptFieldsAloneBringNoSource() {
        SharedNode.assumeModule("lang-painless");

        Found found = search("'size':1,'script_fields':{'one':{'script':'1'}},%s", ALWAYS);

        assertThat(found.hit("17").has("_source")).isFalse();
        assertThat(found.hit("17").at("/fields/one/0").asInt()).isEqualTo(1);
    }

    @Test
    void aggregationsSuggestionsAndTotalsAreUnchanged() {
        String rest = "'size':5,'suggest':{'s':{'text':'harbor','term':{'field':'text'}}},"
                + "'aggs':{'shelves':{'terms':{'field':'shelf'},'aggs':{'top':{'top_hits':{'size':2}}}}}";
        JsonNode plain = search(rest).json();

        JsonNode reranked = search(rest + "," + ALWAYS).json();

        for (String part : List.of("/aggregations", "/suggest", "/hits/total", "/_shards", "/timed_out")) {
            assertThat(reranked.at(part)).as(part).isEqualTo(plain.at(part)).isNotInstanceOf(MissingNode.class);
        }
        assertThat(LLM.calls()).isEqualTo(1);
    }

    @Test
    void anExplanationEqualsTheScoreAndHoldsTheFirstStages() {
        JsonNode plain = search("'size':20,'explain':true").hit("17");

        JsonNode hit = search("'size':5,'explain':true,%s", ALWAYS).hit("17");

        assertThat(hit.at("/_explanation/value")).isEqualTo(hit.get("_score"));
        assertThat(hit.at("/_explanation/description").asText()).contains("[llm]");
        assertThat(hit.at("/_explanation/details/0")).isEqualTo(plain.get("_explanation"));
        assertThat(LLM.calls()).isEqualTo(1);
    }

    @Test
    void aProfiledSearchHasTheSameRanking() {
        Found found = search("'size':5,'profile':true,%s", ALWAYS);

        assertThat(found.ids()).isEqualTo(Books.BEST);
        assertThat(found.json().at("/profile/shards")).hasSize(5);
    }

    @Test
    void groupHeadsAreRerankedAndKeepTheirValuesAndInnerHits() {
        Found found = search("'size':2,'collapse':{'field':'pair','inner_hits':{'name':'both'}},%s", ALWAYS);

        assertThat(found.ids()).containsExactly("30", "0");
        assertThat(found.hit("30").at("/fields/pair/0").asInt()).isEqualTo(15);
        assertThat(new Found(found.hit("30").at("/inner_hits/both")).ids()).containsExactly("30", "31");
        assertThat(LLM.calls()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'size':0",
                "'from':20",
                "'from':25,'size':5",
                "'post_filter':{'ids':{'values':[]}}",
                "'post_filter':{'ids':{'values':['3']}}",
                "'from':4,'post_filter':{'ids':{'values':['3','4']}}"
            })
    void withNothingToRankTheResponseIsOrdinary(String rest) {
        Found found = search("%s,%s", rest, ALWAYS);

        assertThat(found.json().get("hits")).isEqualTo(search(rest).json().get("hits"));
        assertThat(found.route()).isEqualTo("first_stage/nothing_to_rank");
        assertThat(LLM.calls()).isZero();
    }

    @Test
    void aQueryRescorerRunsFirst() {
        Found found = search("'size':3,'rescore':[{'window_size':40,'query':{'rescore_query':{'ids':{'values':['30'],"
                + "'boost':100}}}},{'gaterr':{'mode':'always'}}]");

        assertThat(found.ids()).containsExactly("30", "17", "11");
    }

    @Test
    void aFallbackAfterAFailureIsNeverServedFromTheRequestCache() {
        String body = "{" + QUERY + ",'size':5," + ALWAYS + "}";
        LLM.replyFirst(FakeReply.saying("no idea"));

        assertThat(API.search("/books/_search?request_cache=true", body).route())
                .isEqualTo("distilled/bad_reply");
        assertThat(API.search("/books/_search?request_cache=true", body).ids()).isEqualTo(Books.BEST);
    }

    @Test
    void theReportObeysFilterPath() {
        assertThat(API.search("/books/_search?filter_path=ext.gaterr.path", "{%s,%s}", QUERY, ALWAYS)
                        .json()
                        .toString())
                .isEqualTo(Api.json("{'ext':{'gaterr':{'path':'llm'}}}"));
    }

    private static List<JsonNode> withoutScores(List<JsonNode> hits) {
        return hits.stream()
                .<JsonNode>map(hit -> ((ObjectNode) hit).without("_score"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"false", "['title']"})
    void aCompletionHoldsOnlyTheSourceThatWasAskedFor(String source) {
        API.send("PUT", "/completing", "{'mappings':{'properties':{'title':{'type':'completion'}}}}");
        API.add(
                "completing",
                Map.of("a", "{'title':'Night','text':'harbour'}", "b", "{'title':'Day','text':'harbour'}"));
        String search = "'query':{'match':{'text':'harbour'}},'_source':" + source
                + ",'suggest':{'titles':{'prefix':'ni','completion':{'field':'title'}}}";

        JsonNode suggested = API.search("/completing/_search", "{%s,%s}", search, ALWAYS)
                .json()
                .get("suggest");

        assertThat(suggested.at("/titles/0/options")).hasSize(1);
        assertThat(suggested)
                .isEqualTo(
                        API.search("/completing/_search", "{%s}", search).json().get("suggest"));
    }
}
