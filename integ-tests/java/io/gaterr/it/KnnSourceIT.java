// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code knn} source, on vectors that {@code gaterr_embed} stored and the real k-NN plugin searches. */
class KnnSourceIT {
    /** Its words are in the two notices alone, and its meaning in the passages on cats. */
    private static final String MATCH = "{'match':{'text':'feline pets'}}";

    private static final String TWO_NEAREST = "'sources':[{'knn':{'field':'vec'},'size':2}]";
    private static final String WILD = "{'term':{'home':'wild'}}";

    @BeforeAll
    static void createIndex() {
        API.call(
                "PUT",
                "/_ingest/pipeline/animals",
                "{'processors':[{'gaterr_embed':{'text_fields':'text','vector_field':'vec'}}]}");
        String vectors = SharedNode.hasKnn() ? "'knn':true," : "";
        API.call(
                "PUT",
                "/animals",
                "{'settings':{%s'number_of_shards':2,'number_of_replicas':0,'default_pipeline':'animals'},"
                        + "'mappings':{'properties':{'home':{'type':'keyword'},%s'text':{'type':'text'}}},"
                        + "'aliases':{'wild-animals':{'filter':%s}}}",
                vectors,
                SharedNode.hasKnn()
                        ? "'vec':{'type':'knn_vector','dimension':384," + "'method':{'name':'hnsw','engine':'lucene',"
                                + "'space_type':'cosinesimil'}},"
                        : "",
                WILD);
        API.add(
                "animals",
                Map.of(
                        "ban", "{'home':'wild','text':'Tax form 12, on rail imports of steel, coal and pets.'}",
                        "toll",
                                "{'home':'wild','text':'Motorway tolls for lorries and buses; pets travel free"
                                        + " of duty.'}",
                        "cat", "{'home':'house','text':'The domestic cat is a popular companion animal, rating 10.'}",
                        "kitten", "{'home':'house','text':'Kittens and cats are kept at home as companions.'}",
                        "lynx", "{'home':'wild','text':'The lynx is a wild cat with tufted ears.'}",
                        "tiger", "{'home':'wild','text':'The tiger is the largest of the big cats.'}",
                        "granite", "{'home':'wild','text':'Granite is an igneous rock.'}"));
    }

    @BeforeEach
    void reset() {
        SharedNode.reset();
    }

    private static Found search(String index, String request, String options) {
        return API.search(
                "/" + index + "/_search",
                "{%s,'rescore':{'gaterr':{'mode':'always','debug':true,%s}}}",
                request,
                options);
    }

    /** The ids that the source gave. */
    private static List<String> nearest(Found found) {
        assertThat(found.warnings()).noneMatch(warning -> warning.contains("[sources["));
        return Found.elements(found.report().get("candidates")).stream()
                .filter(candidate -> candidate.get("ranks").has("knn"))
                .map(candidate -> candidate.get("_id").asText())
                .toList();
    }

    @Nested
    class WithThePlugin {
        @BeforeEach
        void assumeThePlugin() {
            Assumptions.assumeTrue(SharedNode.hasKnn(), "the k-NN plugin is not to be had for this version");
        }

        @Test
        void itFindsPassagesThatShareNoWordWithTheQuery() {
            Found found = search("animals", "'query':" + MATCH, TWO_NEAREST);

            assertThat(nearest(found)).containsExactlyInAnyOrder("cat", "kitten");
            assertThat(found.ids()).hasSize(4).startsWith("cat");
            assertThat(LLM.calls()).isEqualTo(1);
        }

        @Test
        void itFillsAWindowThatTheFirstStageLeftEmpty() {
            Found found = search("animals", "'query':{'match':{'text':'feline housemates'}}", TWO_NEAREST);

            assertThat(found.ids()).containsExactly("cat", "kitten");
        }

        @Test
        void itsHitsAreFetchedAsTheSearchAsks() {
            Found found = search(
                    "animals",
                    "'query':" + MATCH + ",'_source':{'excludes':['vec*','text']},'fields':['home'],"
                            + "'highlight':{'fields':{'text':{'no_match_size':20}}}",
                    TWO_NEAREST);

            assertThat(found.hit("cat").get("_source")).hasToString("{\"home\":\"house\"}");
            assertThat(found.hit("cat").at("/fields/home/0").asText()).isEqualTo("house");
            assertThat(found.hit("cat").at("/highlight/text/0").asText()).startsWith("The domestic cat");
        }

        @ParameterizedTest
        @ValueSource(
                strings = {
                    "'query':{'bool':{'must':" + MATCH + ",'filter':" + WILD + "}}",
                    "'query':{'bool':{'must':" + MATCH + ",'must_not':{'term':{'home':'house'}}}}",
                    "'query':" + MATCH + ",'post_filter':" + WILD
                })
        void itGivesTheNearestThatPassTheSearchsFilters(String request) {
            assertThat(nearest(search("animals", request, TWO_NEAREST))).containsExactlyInAnyOrder("lynx", "tiger");
        }

        @Test
        void itGivesTheNearestThatPassTheClausesFilter() {
            assertThat(nearest(search("animals", "'query':" + MATCH, TWO_NEAREST + ",'filter':" + WILD)))
                    .containsExactlyInAnyOrder("lynx", "tiger");
        }

        @Test
        void itStaysInsideAFilteredAlias() {
            Found found = search("wild-animals", "'query':" + MATCH, "'sources':[{'knn':{'field':'vec'},'size':4}]");

            assertThat(nearest(found)).contains("lynx", "tiger");
            assertThat(found.ids()).doesNotContain("cat", "kitten");
        }

        @Test
        void itSeesThePointInTime() {
            String pit = API.call("POST", "/animals/_search/point_in_time?keep_alive=1m", "")
                    .get("pit_id")
                    .asText();
            API.add("animals", Map.of("late", "{'text':'Felines as pet animals.'}"));
            try {
                assertThat(nearest(search("animals", "'query':" + MATCH, TWO_NEAREST)))
                        .contains("late");
                assertThat(nearest(API.search(
                                "/_search",
                                "{'query':%s,'pit':{'id':'%s'},'rescore':{'gaterr':{'debug':true,%s}}}",
                                MATCH,
                                pit,
                                TWO_NEAREST)))
                        .containsExactlyInAnyOrder("cat", "kitten");
            } finally {
                API.call("DELETE", "/animals/_doc/late?refresh=true", "");
                API.call("DELETE", "/_search/point_in_time", "{'pit_id':['%s']}", pit);
            }
        }

        @ParameterizedTest
        @ValueSource(strings = {"text", "absent"})
        void aFieldThatHoldsNoVectorsIsAWarning(String field) {
            Found found = search("animals", "'query':" + MATCH, "'sources':[{'knn':{'field':'" + field + "'}}]");

            assertThat(found.route()).isEqualTo("llm/mode");
            assertThat(found.ids()).containsExactlyInAnyOrder("ban", "toll");
            assertThat(found.warnings())
                    .anySatisfy(warning -> assertThat(warning).contains("[sources[0].knn] failed", field));
        }
    }

    @Test
    void withoutThePluginItIsAWarning() {
        Assumptions.assumeFalse(SharedNode.hasKnn(), "this node has the k-NN plugin");

        Found found = search("animals", "'query':" + MATCH, TWO_NEAREST);

        assertThat(found.ids()).containsExactlyInAnyOrder("ban", "toll");
        assertThat(found.warnings())
                .anySatisfy(warning -> assertThat(warning).contains("[sources[0].knn] failed", "unknown query [knn]"));
    }
}
