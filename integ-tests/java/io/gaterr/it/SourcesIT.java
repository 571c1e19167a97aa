// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.Books.QUERY;
import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Extra sources on five shards: their candidates are hits like any other, from where the search may look. */
class SourcesIT {
    /** Finds book 30, which the first stage ranks past the window. */
    private static final String THIRTY = "{'query':{'ids':{'values':['30']}}}";

    private static final String BODY = "{%s,'size':5,'rescore':{'gaterr':{'mode':'always','debug':true,%s}}}";

    @BeforeEach
    void reset() {
        Books.create(API, "books");
        SharedNode.reset();
    }

    @Test
    void aQuerySourceBringsAHitFromPastTheWindowForOneCall() {
        Found found = API.search("/books/_search", BODY, QUERY, "'sources':[" + THIRTY + "]");

        assertThat(found.ids()).containsExactly("30", "17", "11", "5", "0");
        assertThat(found.candidates()).hasSize(20).startsWith("0", "30", "1");
        assertThat(found.report().at("/candidates/1/ranks")).hasToString(Api.json("{'query':1}"));
        assertThat(found.json().at("/hits/total/value").asInt()).isEqualTo(40);
        assertThat(LLM.calls()).isOne();
    }

    @Test
    void fiveSourcesAllCount() {
        String sources = IntStream.range(31, 36)
                .mapToObj(id -> THIRTY.replace("30", Integer.toString(id)))
                .collect(Collectors.joining(",", "'sources':[", "]"));

        assertThat(API.search("/books/_search", BODY, QUERY, sources).candidates())
                .startsWith("0", "31", "32", "33", "34", "35", "1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'fusion':'interleave'             | 0 3 1 30
            'fusion':'rrf'                    | 3 0 1 30
            'fusion':'boltzmann','alpha':0.01 | 3 30 0 1
            """)
    void fusionOrdersTheWindow(String fusion, String first) {
        String source = "'sources':[{'query':{'function_score':{'query':{'ids':{'values':['3','30']}},"
                + "'field_value_factor':{'field':'weight'}}}}],";

        assertThat(API.search("/books/_search", BODY, QUERY, source + fusion).candidates())
                .startsWith(first.split(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'_source':['shelf'],'fields':['pair'],'highlight':{'fields':{'text':{}}}",
                "'_source':false,'docvalue_fields':['weight'],'version':true,'seq_no_primary_term':true",
                "'stored_fields':['title']"
            })
    void aCandidateLooksAsItWouldInThePlainSearch(String fetch) {
        ObjectNode plain = (ObjectNode)
                API.search("/books/_search", "{%s,%s,'size':40}", QUERY, fetch).hit("30");

        Found found = API.search("/books/_search", BODY, QUERY + "," + fetch, "'sources':[" + THIRTY + "]");

        assertThat(found.ids()).startsWith("30");
        assertThat(((ObjectNode) found.hit("30")).<JsonNode>without("_score")).isEqualTo(plain.without("_score"));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 7, 20})
    void pagesHoldEachHitOnceAndPayOnce(int size) {
        String body = "{%s,'from':%d,'size':%d,'rescore':{'gaterr':{'mode':'always','k':5,'sources':[%s]}}}";
        List<String> paged = new ArrayList<>();
        for (int from = 0; from < 40; from += size) {
            paged.addAll(API.search("/books/_search", body, QUERY, from, size, THIRTY)
                    .ids());
        }

        assertThat(paged)
                .containsExactlyInAnyOrderElementsOf(Books.ids(0, 40))
                .isEqualTo(
                        API.search("/books/_search", body, QUERY, 0, 40, THIRTY).ids());
        assertThat(LLM.calls()).isOne();
    }

    @Test
    void aCollapsedGroupAppearsOnceWhicheverOfItsHitsASourceFinds() {
        Found found = API.search(
                "/books/_search",
                "{%s,'size':40,'collapse':{'field':'pair'},'rescore':{'window_size':6,'gaterr':{'mode':'always',"
                        + "'sources':[{'query':{'ids':{'values':['1','31']}}}]}}}",
                QUERY);

        assertThat(found.hits().stream().map(hit -> hit.at("/fields/pair/0").asInt()))
                .hasSize(20)
                .doesNotHaveDuplicates();
        assertThat(found.ids()).contains("0", "31").doesNotContain("1", "30");
    }

    /** Book 30 is on the even shelf, and 31 on the odd one. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'query':{'bool':{'must':MATCH,'filter':ODD}}                               |
            'query':{'bool':{'must':MATCH,'must_not':{'term':{'shelf':'even'}}}}       |
            'query':{'bool':{'must':{'bool':{'must':MATCH,'filter':ODD}}}}             |
            'query':{'function_score':{'query':{'bool':{'must':MATCH,'filter':ODD}}}}  |
            'query':MATCH,'post_filter':ODD                                            |
            'query':MATCH                                                              | ,'filter':ODD
            """)
    void aSourceStaysInsideTheFilters(String search, String options) {
        String body = Api.json(
                        BODY,
                        search,
                        "'sources':[{'query':{'ids':{'values':['30','31']}}}]" + Objects.toString(options, ""))
                .replace("MATCH", "{'match':{'text':'harbour'}}")
                .replace("ODD", "{'term':{'shelf':'odd'}}");

        assertThat(fromSource(API.search("/books/_search", body))).containsExactly("31");
    }

    @Test
    void aSourceStaysInsideAnAliasFilter() {
        API.call("PUT", "/books/_alias/odd-sources", "{'filter':{'term':{'shelf':'odd'}}}");

        assertThat(fromSource(API.search(
                        "/odd-sources/_search", BODY, QUERY, "'sources':[{'query':{'ids':{'values':['30','31']}}}]")))
                .containsExactly("31");
    }

    @Test
    void aSourceStaysOnTheShardsOfTheRouting() {
        List<String> routed =
                API.search("/books/_search?routing=3", "{'size':40}").ids();

        assertThat(fromSource(API.search(
                        "/books/_search?routing=3", BODY, QUERY, "'sources':[{'query':{'match_all':{}},'size':20}]")))
                .hasSizeBetween(1, 19)
                .containsExactlyInAnyOrderElementsOf(routed);
    }

    @Test
    void aSourceSeesThePointInTime() {
        Books.create(API, "growing");
        String pit = API.call("POST", "/growing/_search/point_in_time?keep_alive=1m", "")
                .get("pit_id")
                .asText();
        API.add("growing", Map.of("late", "{'title':'Late','text':'rating 10','weight':1}"));
        String source = "'sources':[{'query':{'ids':{'values':['30','late']}}}]";

        assertThat(fromSource(API.search("/_search", BODY, QUERY + ",'pit':{'id':'" + pit + "'}", source)))
                .containsExactly("30");
        assertThat(fromSource(API.search("/growing/_search", BODY, QUERY, source)))
                .containsExactlyInAnyOrder("30", "late");
    }

    @Test
    void aSourceThatFailsIsAWarningAndTheOthersCount() {
        Found found = API.search(
                "/books/_search", BODY, QUERY, "'sources':[{'query':{'term':{'weight':'heavy'}}}," + THIRTY + "]");

        assertThat(found.route()).isEqualTo("llm/mode");
        assertThat(found.ids()).startsWith("30", "17");
        assertThat(found.warnings()).anyMatch(warning -> warning.matches("\\[sources\\[0].query] failed: .*heavy.*"));
    }

    @Test
    void aSourceAloneCanFillTheWindow() {
        Found found = API.search(
                "/books/_search",
                BODY,
                "'query':{'match':{'text':'zeppelin'}}",
                "'sources':[{'query':{'ids':{'values':['5','30']}}}]");

        assertThat(found.ids()).containsExactly("30", "5");
        assertThat(found.scores()).allMatch(score -> score > 0).doesNotHaveDuplicates();
    }

    /** The candidates that the source {@code query} found. */
    private static List<String> fromSource(Found found) {
        return Found.elements(found.report().path("candidates")).stream()
                .filter(candidate -> candidate.path("ranks").has("query"))
                .map(candidate -> candidate.path("_id").asText())
                .toList();
    }
}
