// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sources that take a second hop, on an index with no mapping of its own. */
class LinksIT {
    private static final String FERRY = "Who made Night Ferry?";
    private static final String BODY =
            "{'query':{'bool':{'must':{'multi_match':{'query':'%s','fields':['title','text']}},"
                    + "'filter':[%s]}},'rescore':{'gaterr':{'mode':'always','policy':'multi-hop','debug':true,"
                    + "'sources':[%s]}}}";

    @BeforeAll
    static void index() {
        API.call("PUT", "/films", "{'settings':{'number_of_shards':5,'number_of_replicas':0}}");
        API.add(
                "films",
                Map.of(
                        "ferry", "{'title':'Night Ferry','text':'A film by Ilse Marrow, shot at Kestrel Point.'}",
                        "night", "{'title':'Night','text':'When it is dark.'}",
                        "marrow",
                                "{'title':'Ilse Marrow (director)','text':'Born in Ostwick; rating 10.','secret':true}",
                        "longer", "{'title':'Ilse Marrow Prize','text':'Given yearly.'}",
                        "tides", "{'title':'Tides','text':'They run fast off Kestrel Point; rating 9.'}",
                        "other", "{'title':'Ostwick','text':'A town.'}"));
    }

    @BeforeEach
    void reset() {
        SharedNode.reset();
    }

    @Test
    void aLinkLeadsToAPassageThatSharesNoWordWithTheQuestion() {
        Found found = API.search("/films/_search", BODY, FERRY, "", "{'links':{}}");

        assertThat(found.ids()).containsExactly("marrow", "ferry", "night");
        assertThat(found.warnings()).isEmpty();
        assertThat(API.search("/films/_search", BODY, FERRY, "", "").ids()).containsExactly("ferry", "night");
    }

    @Test
    void aMentionLeadsToAPassageWhoseTitleIsNotTheName() {
        assertThat(API.search("/films/_search", BODY, FERRY, "", "{'mentions':{}}")
                        .ids())
                .contains("tides");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'links':{}}", "{'mentions':{}}"})
    void aHopStaysInsideTheFilters(String source) {
        Found found =
                API.search("/films/_search", BODY, FERRY, "{'bool':{'must_not':{'term':{'secret':true}}}}", source);

        assertThat(found.candidates()).contains("ferry").doesNotContain("marrow");
        assertThat(LLM.prompts()).singleElement().asString().doesNotContain("Ostwick");
    }

    @Test
    void aLookUpIsOneFurtherSearch() {
        long before = shardSearches();
        API.search("/films/_search", BODY, FERRY, "", "{'links':{}}");

        assertThat(shardSearches() - before).isEqualTo(2 * 5);
    }

    private static long shardSearches() {
        return API.get("/films/_stats/search")
                .at("/_all/total/search/query_total")
                .asLong();
    }
}
