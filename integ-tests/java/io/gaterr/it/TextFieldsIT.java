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

/** Which text of a document reaches the LLM. */
class TextFieldsIT {

    @BeforeAll
    static void index() {
        API.call(
                "PUT",
                "/shapes",
                "{'settings':{'number_of_shards':3},'mappings':{'properties':{'parts':{'type':'nested'},"
                        + "'body':{'properties':{'main':{'type':'text','fields':{'en':{'type':'text'}}}}}}}}");
        API.add(
                "shapes",
                Map.of(
                        "object", "{'kind':'shape','name':'One','body':{'main':'in an object'}}",
                        "dotted", "{'kind':'shape','body.main':'under a dotted key'}",
                        "array", "{'kind':'shape','body':[{'main':['first',null,'second']},{'main':'third'}]}",
                        "number", "{'kind':'shape','body':{'main':1984}}",
                        "nested", "{'kind':'shape','parts':[{'words':'nested one'},{'words':'nested two'}]}",
                        "null", "{'kind':'shape','body':{'main':null}}",
                        "missing", "{'kind':'shape'}"));
    }

    @BeforeEach
    void reset() {
        SharedNode.reset();
    }

    private static Found search(String options) {
        return API.search(
                "/shapes/_search",
                "{'query':{'match':{'kind':'shape'}},'_source':['kind'],"
                        + "'rescore':{'gaterr':{'mode':'always',%s}}}",
                options);
    }

    @Test
    void textIsFoundInEveryShapeAndHitsWithoutAreCountedAndComeLast() {
        Found found = search("'title_field':'name','text_fields':['body.main.en','parts.words']");

        assertThat(LLM.requests().get(0).passages())
                .containsExactlyInAnyOrder(
                        "One: in an object",
                        "under a dotted key",
                        "first second third",
                        "1984",
                        "nested one nested two");
        assertThat(found.warnings()).singleElement().asString().startsWith("2 of 7 hits have no text");
        assertThat(found.ids().subList(5, 7)).containsExactlyInAnyOrder("null", "missing");
    }

    @Test
    void withNoTextAtAllNoCallIsMade() {
        Found found = search("'text_fields':['absent']");

        assertThat(found.route()).isEqualTo("first_stage/nothing_to_rank");
        assertThat(found.warnings()).singleElement().asString().startsWith("7 of 7 hits have no text");
        assertThat(LLM.calls()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'match':{'text':'harbour'}}",
                "{'match':{'text.en':'harbour'}}",
                "{'match_phrase':{'text':'harbour'}}",
                "{'match_phrase_prefix':{'text':'harbour'}}",
                "{'match_bool_prefix':{'text':'harbour'}}",
                "{'multi_match':{'query':'harbour','fields':['title^2','text','text.en']}}",
                "{'multi_match':{'query':'harbour','fields':['t*']}}",
                "{'query_string':{'query':'harbour','default_field':'text'}}",
                "{'simple_query_string':{'query':'harbour','fields':['text']}}",
                "{'dis_max':{'queries':[{'match':{'title':'harbour'}},{'match':{'text':'harbour'}}]}}",
                "{'boosting':{'positive':{'match':{'text':'harbour'}},"
                        + "'negative':{'match':{'shelf':'odd'}},'negative_boost':0.5}}",
                "{'bool':{'must':{'match':{'text':'harbour'}},'filter':{'match':{'title':'book'}},"
                        + "'must_not':{'match':{'shelf':'odd'}}}}"
            })
    void theQuestionAndItsFieldsAreReadFromTheQuery(String query) {
        Books.create(API, "books");

        API.search("/books/_search", "{'query':%s,%s}", query, Books.ALWAYS);

        assertThat(LLM.requests().get(0).question()).isEqualTo("harbour");
        assertThat(LLM.requests().get(0).passages())
                .hasSize(20)
                .allMatch(line -> line.matches("Book \\d+: The harbour at night, rating \\d+\\."));
    }

    @Test
    void anIndexThatKeepsNoSourceIsSearchedAllTheSame() {
        API.call("PUT", "/sourceless", "{'mappings':{'_source':{'enabled':false}}}");
        API.add("sourceless", Map.of("a", "{'text':'harbour'}", "b", "{'text':'harbour'}"));

        Found found = API.search(
                "/sourceless/_search", "{'query':{'match':{'text':'harbour'}},'_source':false,%s}", Books.ALWAYS);

        assertThat(found.ids()).hasSize(2);
        assertThat(found.route()).isEqualTo("first_stage/nothing_to_rank");
    }

    @Test
    void aHugeDocumentIsCut() {
        API.add("huge", Map.of("a", "{'text':'harbour " + "wave ".repeat(500_000) + "'}", "b", "{'text':'harbour'}"));

        Found found =
                API.search("/huge/_search", "{'query':{'match':{'text':'harbour'}},'_source':false,%s}", Books.ALWAYS);

        assertThat(found.route()).isEqualTo("llm/mode");
        assertThat(LLM.requests().get(0).passages()).allMatch(line -> line.length() <= 500);
    }
}
