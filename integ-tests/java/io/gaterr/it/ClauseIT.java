// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.Books.QUERY;
import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gaterr.cli.cluster.Reply;
import io.gaterr.rerank.FakeLlm;
import io.gaterr.rerank.FakeReply;
import java.util.Comparator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The clause's options, and what it reports. */
class ClauseIT {

    @BeforeEach
    void reset() {
        Books.create(API, "books");
        SharedNode.reset();
    }

    private static Found search(String options) {
        return API.search("/books/_search", "{%s,'size':5,'rescore':{'gaterr':{%s}}}", QUERY, options);
    }

    @Test
    void anInvokedSearchOnFiveShardsMakesOneCall() {
        Found found = search("'policy':'invokes'");

        assertThat(found.json().at("/_shards/total").asInt()).isEqualTo(5);
        assertThat(found.ids()).isEqualTo(Books.BEST);
        assertThat(found.route()).isEqualTo("llm/gate_invoked");
        assertThat(LLM.calls()).isEqualTo(1);
        assertThat(LLM.requests().get(0).question()).isEqualTo("harbour lights");
        assertThat(LLM.requests().get(0).passages()).hasSize(20).startsWith("Book 0: The harbour at night, rating 0.");
        assertThat(found.report().get("prompt_tokens").asInt()).isEqualTo(FakeLlm.PROMPT_TOKENS);
        assertThat(found.report().get("cost_usd").asDouble()).isCloseTo((100 * 2 + 10 * 10) / 1e6, within(1e-12));
        assertThat(found.report().get("p_harm").asDouble())
                .isGreaterThan(found.report().get("threshold").asDouble());
        assertThat(found.warnings()).isEmpty();
    }

    @Test
    void aSkippedSearchMakesNoneAndIsInTheDistilledOrder() {
        Found found = search("'policy':'skips','debug':true");

        assertThat(found.route()).isEqualTo("distilled/gate_skipped");
        assertThat(LLM.calls()).isZero();
        assertThat(found.ids())
                .isEqualTo(Found.elements(found.report().get("candidates")).stream()
                        .sorted(Comparator.comparingDouble(
                                candidate -> -candidate.get("distilled_score").asDouble()))
                        .map(candidate -> candidate.get("_id").asText())
                        .limit(5)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"always,skips,llm/mode,1", "never,invokes,distilled/mode,0", "shadow,skips,llm/mode,1"})
    void aModeOverrulesTheGate(String mode, String policy, String route, int calls) {
        Found found = search("'mode':'" + mode + "','policy':'" + policy + "'");

        assertThat(found.route()).isEqualTo(route);
        assertThat(LLM.calls()).isEqualTo(calls);
        assertThat(found.report().path("would_skip").asBoolean()).isEqualTo(mode.equals("shadow"));
    }

    @Test
    void anInactiveCellAlwaysInvokes() {
        API.putPolicy("inactive", cell -> cell.put("active", false).put("threshold", 1));

        assertThat(search("'policy':'inactive'").route()).isEqualTo("llm/cell_inactive");
    }

    @Test
    void aCellMayFallBackToTheFirstStage() {
        API.putPolicy(
                "plain", cell -> cell.put("active", true).put("threshold", 1).put("fallback", "first_stage"));

        Found found = search("'policy':'plain'");

        assertThat(found.route()).isEqualTo("first_stage/gate_skipped");
        assertThat(found.ids()).isEqualTo(Books.ids(0, 5));
    }

    @ParameterizedTest
    @CsvSource({"5,,5", "4,,3", "50,,10", "5,1,1", "1,7,5"})
    void theCellIsTheLargestAtOrBelowK(int size, Integer k, int cell) {
        Found found = API.search(
                "/books/_search",
                "{%s,'from':3,'size':%d,'rescore':{'gaterr':{'mode':'never','k':%s}}}",
                QUERY,
                size,
                k);

        assertThat(found.report().get("k").asInt()).isEqualTo(cell);
    }

    @Test
    void withNoRerankerTheFallbackIsServed() {
        API.set("'plugins.gaterr.reranker.default.*':null");

        assertThat(search("'policy':'invokes'").route()).isEqualTo("distilled/no_reranker");
    }

    @Test
    void theClausesTimeoutEndsAWaitAndGivesTheFallbackOrder() {
        LLM.reply(FakeReply.HANG);

        Found found = search("'mode':'always','timeout':'200ms'");

        assertThat(found.route()).isEqualTo("distilled/timeout");
        assertThat(found.ids()).isEqualTo(search("'mode':'never'").ids());
        assertThat(found.json().get("took").asLong())
                .as("took covers the rerank")
                .isGreaterThanOrEqualTo(200);
    }

    @Test
    void debugShowsFeaturesAndCandidates() {
        Found found = search("'mode':'always','debug':true");

        assertThat(found.candidates()).isEqualTo(Books.ids(0, 20));
        assertThat(found.report().at("/features/h_1").asDouble()).isEqualTo(100);
        assertThat(found.report().at("/candidates/17/llm_score").asInt()).isEqualTo(10);
        assertThat(found.report().at("/candidates/17/ranks/first_stage").asInt())
                .isEqualTo(18);
    }

    @Test
    void anotherWindowIsHonouredWithAWarning() {
        Found found = API.search(
                "/books/_search", "{%s,'size':3,'rescore':{'window_size':35,'gaterr':{'mode':'always'}}}", QUERY);

        assertThat(found.ids()).containsExactly("17", "30", "11");
        assertThat(found.warnings()).singleElement().asString().contains("windows of 20", "windows of 35");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'rescore':{'gaterr':{'polcy':'x'}}                              | [polcy] is unknown
            'rescore':{'gaterr':{'policy':'nope'}}                          | unknown [policy] [nope]
            'rescore':{'gaterr':{'reranker':'nope'}}                        | unknown [reranker] [nope]
            'rescore':{'gaterr':{'mode':'often'}}                           | [mode] must be one of
            'rescore':{'gaterr':{'k':'many'}}                               | [k] must be a whole number
            'rescore':{'gaterr':{'timeout':5}}                              | [timeout] must be a time
            'rescore':{'window_size':101,'gaterr':{}}                       | past the limit of 100
            'rescore':{'window_size':0,'gaterr':{}}                         | [window_size] must be at least 1
            'rescore':{'gaterr':{'sources':[{'query':{'nope':{}}}]}}        | [sources[0].query]
            'rescore':{'gaterr':{'filter':{'nope':{}}}}                     | [filter]
            'rescore':[{'gaterr':{}},{'gaterr':{}}]                         | only once
            'rescore':[{'gaterr':{}},{'query':{'rescore_query':{'match_all':{}}}}] | last
            'sort':['weight'],'rescore':{'gaterr':{}}                       | [sort]
            'sort':[{'_score':'asc'}],'rescore':{'gaterr':{}}               | [sort]
            'sort':['_score'],'search_after':[90],'rescore':{'gaterr':{}}   | [search_after]
            """)
    void badInputIsA400ThatNamesItBeforeAnySpend(String body, String cause) {
        assertRefused(API.send("POST", "/books/_search", "{%s,%s}", QUERY, body), cause);
    }

    @Test
    void aScrollIsRefused() {
        assertRefused(API.send("POST", "/books/_search?scroll=1m", "{%s,%s}", QUERY, Books.ALWAYS), "scroll");
    }

    @Test
    void aLongQueryTextIsRefused() {
        assertRefused(
                API.send(
                        "POST",
                        "/books/_search",
                        "{%s,'rescore':{'gaterr':{'query_text':'%s'}}}",
                        QUERY,
                        "x".repeat(8193)),
                "8192");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'match_all':{}}",
                "{'bool':{'should':[{'match':{'text':'harbour'}},{'match':{'title':'book'}}]}}"
            })
    void aQueryWithoutOneTextNeedsQueryText(String query) {
        assertRefused(
                API.send("POST", "/books/_search", "{'query':%s,%s}", query, Books.ALWAYS), "[query_text] is needed");

        API.search(
                "/books/_search", "{'query':%s,'rescore':{'gaterr':{'mode':'always','query_text':'which?'}}}", query);
        assertThat(LLM.requests().get(0).question()).isEqualTo("which?");
        assertThat(LLM.prompts().get(0)).contains("The harbour at night");
    }

    @Test
    void aLoneDescendingScoreIsNoSort() {
        assertThat(API.search("/books/_search", "{%s,'size':5,'sort':[{'_score':'desc'}],%s}", QUERY, Books.ALWAYS)
                        .ids())
                .isEqualTo(Books.BEST);
    }

    private static void assertRefused(Reply reply, String cause) {
        assertThat(reply.status()).as(reply.body()).isEqualTo(400);
        assertThat(reply.json().node().at("/error/reason").asText()).contains(cause);
        assertThat(LLM.calls()).isZero();
    }
}
