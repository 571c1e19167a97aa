// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTemplateTest {
    private static final String MATCH = "'query': {'match': {'café': '{{ query }}'}}";

    private static RequestTemplate read(String text) {
        return RequestTemplate.read(new TextFile("r.json", text.replace('\'', '"')));
    }

    @ParameterizedTest
    @EnumSource
    void itReadsTheSameHoweverItIsSaved(Saved saved) {
        String text = "{\n" + MATCH.replace('\'', '"') + "\n}\n";
        assertThat(RequestTemplate.read(saved.file("r.json", text))
                        .body("x")
                        .at("/query/match/café")
                        .asText())
                .isEqualTo("x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"}}, \"size\": 0", "C:\\new\\", "$1 and \\1", "{{query}}", "two\nlines"})
    void aQueryStaysText(String query) {
        RequestTemplate template = read("{" + MATCH + "}");
        JsonNode sent = Json.parse(template.body(query).toString()).node();
        assertThat(sent.at("/query/match/café").asText()).isEqualTo(query);
        assertThat(template.question(query)).isEqualTo(query);
    }

    @Test
    void commentsAreDroppedButNotFromStrings() {
        RequestTemplate template = read("// {{old}}\n{/* two\nlines */ 'q': 'http://a/*b*/ {{query}}'}");
        assertThat(template.body("x").get("q").asText()).isEqualTo("http://a/*b*/ x");
    }

    @Test
    void theUsersOwnOptionsAreKept() {
        JsonNode rescore = read("{" + MATCH + ", 'rescore': {'window_size': 30, 'gaterr': {'mode': 'never', 'k': 3}}}")
                .tracing()
                .body("x")
                .get("rescore");
        assertThat(rescore.toString().replace('"', '\''))
                .isEqualTo("{'window_size':30,'gaterr':{'mode':'always','k':3,'query_text':'x','trace':true}}");
    }

    @Test
    void theClauseGoesAfterOtherRescorers() {
        JsonNode rescore =
                read("{" + MATCH + ", 'rescore': {'query': {}}}").body("x").get("rescore");
        assertThat(rescore.toString().replace('"', '\'')).isEqualTo("[{'query':{}},{'gaterr':{'query_text':'x'}}]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        POST /wiki/_search~{'q': '{{query}}'} | r.json, line 1: the file must hold only the body
        {~'q': {{query}}} | r.json, line 2: {{query}} must stand inside double quotes
        {~'q': '{{text}}'} | r.json, line 2: {{text}} is unknown
        {~'q': '{{query}}',~} | r.json, line 3: not valid JSON
        {'q': 'harbour'} | r.json: must be a search body with {{query}}
        {'q': '{{query}}', 'rescore': {'gaterr': 1}} | r.json: [rescore.gaterr] must be an object
        """)
    void aMistakeNamesTheFileTheLineAndTheCause(String lines, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(lines.replace('~', '\n')))
                .withMessageStartingWith(message);
    }
}
