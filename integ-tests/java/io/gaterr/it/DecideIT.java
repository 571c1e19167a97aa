// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.Books.QUERY;
import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.cluster.Reply;
import io.gaterr.json.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code /_decide}: the gate for a retriever outside OpenSearch. */
class DecideIT {
    private static final String DECIDE = "/_plugins/_gaterr/_decide";

    @BeforeEach
    void reset() {
        Books.create(API, "books");
        SharedNode.reset();
    }

    @ParameterizedTest
    @CsvSource({"skips, false", "invokes, true"})
    void itDecidesAsTheClauseDoesAndCallsNobody(String policy, boolean invoke) {
        ArrayNode hits = Json.object().arrayNode();
        API.search("/books/_search", "{%s,'size':25,'_source':['title','text']}", QUERY)
                .hits()
                .forEach(hit -> hits.addObject()
                        .put("id", hit.get("_id").asText())
                        .put("score", hit.get("_score").asDouble())
                        .setAll((ObjectNode) hit.get("_source")));
        Found clause = API.search(
                "/books/_search",
                "{%s,'size':5,'rescore':{'gaterr':{'mode':'never','debug':true,'policy':'%s'}}}",
                QUERY,
                policy);

        JsonNode answer = API.call(
                "POST",
                DECIDE,
                "{'query':'harbour lights','lists':[{'hits':%s}],'policy':'%s','k':5,'debug':true}",
                hits,
                policy);

        assertThat(answer.get("invoke").asBoolean()).isEqualTo(invoke);
        assertThat(answer.at("/meta/p_harm")).isEqualTo(clause.report().get("p_harm"));
        assertThat(answer.at("/meta/features")).isEqualTo(clause.report().get("features"));
        assertThat(answer.get("fallback_top_k").findValuesAsText("id")).isEqualTo(clause.ids());
        assertThat(answer.get("window").findValuesAsText("id")).isEqualTo(Books.ids(0, 20));
        assertThat(LLM.calls()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'lists':[{'hits':[]}]}                                                    | [query]
            {'query':'q','lists':[]}                                                   | at least one list
            {'query':'q','lists':[{'hits':[{'id':'a'}]}]}                              | [lists[0].hits[0].score]
            {'query':'q','lists':[{'hits':[{'id':1,'score':2},{'id':'1','score':1}]}]} | an [id] twice
            {'query':'q','lists':[{'hits':[]}],'policy':'nonesuch'}                    | [nonesuch]
            {'query':'q','lists':[{'hits':[]}],'window_size':101}                      | [window_size]
            {'query':'q','lists':[{'hits':[]}],'mode':'always'}                        | [mode]
            {'query':                                                                  | JSON
            """)
    void badInputIsA400ThatNamesIt(String body, String cause) {
        Reply reply = API.send("POST", DECIDE, body);

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.body()).contains(cause);
    }
}
