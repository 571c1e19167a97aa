// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.Books.ALWAYS;
import static io.gaterr.it.Books.QUERY;
import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every way of searching, and every kind of target, gives what {@code _search} on one index does. */
class SearchApisIT {
    private static final String BODY = "{" + QUERY + ",'size':5," + ALWAYS + "}";

    @BeforeEach
    void reset() {
        Books.create(API, "books");
        SharedNode.reset();
    }

    @Test
    void multiSearchReranksEachSearchThatAsksAndRefusesOnlyTheBadOne() {
        JsonNode responses = API.call(
                        "POST",
                        "/books/_msearch?max_concurrent_searches=1",
                        "{}\n%s\n{}\n{%s,'size':5}\n{}\n{%s,'rescore':{'gaterr':{'policy':'nope'}}}\n{}\n%s\n",
                        BODY,
                        QUERY,
                        QUERY,
                        BODY)
                .get("responses");

        assertThat(new Found(responses.get(0)).ids()).isEqualTo(Books.BEST);
        assertThat(new Found(responses.get(1)).ids()).isEqualTo(Books.ids(0, 5));
        assertThat(responses.get(2).get("status").asInt()).isEqualTo(400);
        assertThat(new Found(responses.get(3)).route()).isEqualTo("llm/mode");
    }

    @Test
    void aSearchTemplate() {
        SharedNode.assumeModule("lang-mustache");

        Found found = API.search(
                "/books/_search/template",
                "{'source':{%s,'size':5,'rescore':{'gaterr':{'mode':'{{mode}}','k':'{{k}}'}}},"
                        + "'params':{'mode':'always','k':3}}",
                QUERY);

        assertThat(found.ids()).isEqualTo(Books.BEST);
        assertThat(found.report().get("k").asInt()).isEqualTo(3);
    }

    @Test
    void rankEvaluation() {
        SharedNode.assumeModule("rank-eval");

        JsonNode evaluated = API.call(
                "POST",
                "/books/_rank_eval",
                "{'requests':[{'id':'q','request':%s,'ratings':[{'_index':'books','_id':'11',"
                        + "'rating':1}]}],'metric':{'mean_reciprocal_rank':{'k':5}}}",
                BODY);

        assertThat(evaluated.get("metric_score").asDouble()).isEqualTo(0.5);
    }

    @Test
    void aPointInTime() {
        Books.create(API, "frozen");
        String pit = API.call("POST", "/frozen/_search/point_in_time?keep_alive=1m", "")
                .get("pit_id")
                .asText();
        API.call("DELETE", "/frozen/_doc/17?refresh=true", "");

        Found found = API.search("/_search", "{%s,'size':5,'pit':{'id':'%s'},%s}", QUERY, pit, ALWAYS);

        assertThat(found.ids()).isEqualTo(Books.BEST);
        assertThat(found.json().get("pit_id").asText()).isNotEmpty();
    }

    @Test
    void anAliasWithAFilter() {
        API.call("PUT", "/books/_alias/even-books", "{'filter':{'term':{'shelf':'even'}}}");

        assertThat(API.search("/even-books/_search", BODY).ids()).containsExactly("30", "0", "2", "4", "6");
    }

    @Test
    void indicesThatShareIdsAreToldApart() {
        Books.create(API, "copies");

        Found found = API.search("/books,copies/_search", BODY);

        assertThat(found.ids()).containsExactly("5", "5", "0", "0", "1");
        assertThat(found.each("_index").subList(0, 2)).containsExactlyInAnyOrder("books", "copies");
        assertThat(LLM.calls()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRemoteClusterIsRerankedOnceWithTheLocalOne(boolean minimizeRoundTrips) {
        String address =
                API.get("/_nodes/_local").findValue("transport_address").asText();
        API.set("'cluster.remote.far.seeds':['%s']", address);

        Found found = API.search("/books,far:books/_search?ccs_minimize_roundtrips=" + minimizeRoundTrips, BODY);

        assertThat(found.ids()).containsExactly("5", "5", "0", "0", "1");
        assertThat(found.each("_index").subList(0, 2)).containsExactlyInAnyOrder("books", "far:books");
        assertThat(found.json().at("/_clusters/successful").asInt()).isEqualTo(2);
        assertThat(LLM.calls()).isEqualTo(1);
    }

    @Test
    void whenAShardFailsTheRestIsRerankedAndTheFailureReported() {
        API.call("PUT", "/broken", "{'mappings':{'properties':{'text':{'type':'long'}}}}");

        Found found = API.search("/books,broken/_search", BODY);

        assertThat(found.ids()).isEqualTo(Books.BEST);
        assertThat(found.json().at("/_shards/failed").asInt()).isEqualTo(1);
        assertThat(found.json().at("/_shards/failures/0/index").asText()).isEqualTo("broken");
    }

    @Test
    void aSearchThatFailsCostsNothing() {
        assertThat(API.send("POST", "/no-such-index/_search", BODY).status()).isEqualTo(404);
        assertThat(LLM.calls()).isZero();
    }
}
