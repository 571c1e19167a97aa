// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.Books.ALWAYS;
import static io.gaterr.it.Books.QUERY;
import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.cli.cluster.Reply;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code gaterr} search response processor. */
class ProcessorIT {
    private static final String ALWAYS_PROCESSOR = "{'gaterr':{'mode':'always'}}";
    private static final String PIPED = "/books/_search?search_pipeline=reranking";

    @BeforeEach
    void reset() {
        Books.create(API, "books");
        SharedNode.reset();
        pipeline(ALWAYS_PROCESSOR);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'size':5", "'from':18,'size':5", "'size':3,'_source':['shelf']"})
    void itGivesWhatTheClauseGives(String page) {
        Found piped = API.search(PIPED, "{%s,%s}", QUERY, page);

        assertThat(piped.route()).isEqualTo("llm/mode");
        assertThat(piped.json().get("hits"))
                .isEqualTo(API.search("/books/_search", "{%s,%s,%s}", QUERY, page, ALWAYS)
                        .json()
                        .get("hits"));
        assertThat(LLM.calls()).isOne();
    }

    @Test
    void itTakesTheClausesOptions() {
        pipeline("{'gaterr':{'tag':'ours','window_size':8,'policy':'invokes',"
                + "'sources':[{'query':{'ids':{'values':['30']}}}]}}");

        Found found = API.search(PIPED, "{%s,'size':3}", QUERY);

        assertThat(found.route()).isEqualTo("llm/gate_invoked");
        assertThat(found.ids()).containsExactly("30", "5", "0");
        assertThat(LLM.calls()).isOne();
    }

    @Test
    void withTheClauseAsWellTheClauseRulesAndThereIsOneCall() {
        Found found =
                API.search(PIPED, "{%s,'size':3,'rescore':{'window_size':12,'gaterr':{'policy':'invokes'}}}", QUERY);

        assertThat(found.route()).isEqualTo("llm/gate_invoked");
        assertThat(found.ids()).containsExactly("11", "5", "0");
        assertThat(LLM.calls()).isOne();
    }

    @Test
    void aLaterProcessorSeesTheRerankedPage() {
        SharedNode.assumeModule("search-pipeline-common");
        pipeline(ALWAYS_PROCESSOR + ",{'truncate_hits':{'target_size':2}}");

        Found found = API.search(PIPED, "{%s,'size':5}", QUERY);

        assertThat(found.ids()).containsExactly("17", "11");
        assertThat(found.route()).isEqualTo("llm/mode");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ALWAYS_PROCESSOR})
    void sourcesObeyThePipelinesFilter(String processor) {
        SharedNode.assumeModule("search-pipeline-common");
        API.call(
                "PUT",
                "/_search/pipeline/reranking",
                "{'request_processors':[{'filter_query':{'query':{'term':{'shelf':'odd'}}}}],"
                        + "'response_processors':[%s]}",
                processor);

        Found found = API.search(
                PIPED,
                "{%s,'rescore':{'window_size':4,'gaterr':{'debug':true,"
                        + "'sources':[{'query':{'ids':{'values':['30','31']}}}]}}}",
                QUERY);

        assertThat(found.candidates()).containsExactly("1", "31", "3", "5");
    }

    @Test
    void aClauseRunsAheadOfOtherResponseProcessorsWhichSeeOnlyItsPage() {
        SharedNode.assumeModule("search-pipeline-common");
        pipeline("{'rename_field':{'field':'text','target_field':'body'}},{'truncate_hits':{'target_size':2}}");

        Found found = API.search(
                PIPED,
                "{%s,'from':1,'size':3,'rescore':{'gaterr':{'mode':'always',"
                        + "'sources':[{'query':{'ids':{'values':['30']}}}]}}}",
                QUERY);

        assertThat(found.ids()).containsExactly("17", "11");
        assertThat(found.hits()).allMatch(hit -> hit.get("_source").has("body"));
        assertThat(found.warnings()).noneMatch(warning -> warning.contains("failed"));
        assertThat(LLM.calls()).isOne();
    }

    @Test
    void aFilterThatAllowsNothingHoldsForTheSources() {
        pipeline("{'gaterr':{'mode':'always','sources':[{'query':{'match_all':{}}}]}}");

        assertThat(API.search(
                                PIPED,
                                "{'query':{'bool':{'must':{'match':{'text':'harbour'}},"
                                        + "'filter':{'terms':{'shelf':[]}}}}}")
                        .ids())
                .isEmpty();
        assertThat(LLM.calls()).isZero();
    }

    @Test
    void aMissingPolicyFailsTheSearchUnlessFailuresAreIgnored() {
        pipeline("{'gaterr':{'policy':'deleted'}}");
        assertThat(API.send("POST", PIPED, "{%s}", QUERY).status()).isEqualTo(400);

        pipeline("{'gaterr':{'policy':'deleted','ignore_failure':true}}");
        assertThat(API.search(PIPED, "{%s,'size':5}", QUERY).ids()).isEqualTo(Books.ids(0, 5));
    }

    @Test
    void anInlinePipelineServesToo() {
        assertThat(API.search(
                                "/books/_search",
                                "{%s,'size':5,'search_pipeline':{'response_processors':[%s]}}",
                                QUERY,
                                ALWAYS_PROCESSOR)
                        .ids())
                .isEqualTo(Books.BEST);
    }

    @Test
    void asAnIndexsDefaultItServesUnchangedClientsAndLetsOtherSearchesBy() {
        Books.create(API, "piped");
        API.call("PUT", "/_search/pipeline/by-default", "{'response_processors':[%s]}", ALWAYS_PROCESSOR);
        API.call("PUT", "/piped/_settings", "{'index.search.default_pipeline':'by-default'}");

        assertThat(API.search("/piped/_search", "{%s,'size':5}", QUERY).ids()).isEqualTo(Books.BEST);
        assertThat(API.search("/piped/_search", "{%s,'size':2,'sort':'weight'}", QUERY)
                        .ids())
                .containsExactly("39", "38");
        assertThat(API.search("/piped/_search", "{'query':{'term':{'pair':3}}}").ids())
                .containsExactlyInAnyOrder("6", "7");
        assertThat(API.search("/piped/_search?search_pipeline=_none", "{%s,'size':5}", QUERY)
                        .ids())
                .isEqualTo(Books.ids(0, 5));
        assertThat(API.get("/piped/_count").get("count").asInt()).isEqualTo(40);
        assertThat(LLM.calls()).isOne();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'colour':'red'         | [colour]
            'window_size':101      | [window_size]
            'filter':{'nonesuch':{}} | [filter]
            """)
    void aBadOptionIsRefusedWhenThePipelineIsStored(String option, String cause) {
        Reply reply = API.send("PUT", "/_search/pipeline/bad", "{'response_processors':[{'gaterr':{%s}}]}", option);

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.body()).contains(cause);
    }

    private static void pipeline(String processors) {
        API.call("PUT", "/_search/pipeline/reranking", "{'response_processors':[%s]}", processors);
    }
}
