// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.ranking.Passage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.common.xcontent.json.JsonXContent;

class SourceTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'a':'x','b':'y'}                              | b a          | y x
            {'a':'x','ab':'y'}                             | a missing    | x
            {'a':['x',null,'',['y'],1.5,true]}             | a            | x y 1.5 true
            {'a':[{'b':'x'},{'c':'no'},{'b':['y','z']}]}   | a.b          | x y z
            {'a.b':{'c':'x'}}                              | a.b.c        | x
            {'a':{'b.c':'x'}}                              | a.b.c        | x
            {'a':{'z':'y','b':{'c':'x'}}}                  | a            | x y
            {'text':'x'}                                   | text.en      | x
            {'text':['x','y']}                             | text text.en text | x y
            {'a':'x'}                                      | a.b.c        | ""
            {'b_1':'x','b_2':['y',3],'c':'no'}             | b_*          | x y
            {'text':'x','title':'no'}                      | text.*       | x
            {'a':{'b':'x'},'_id':'1','v':[1],'v_encoder':'s'} | *         | x
            """)
    void readsTheValuesThatTheFieldsName(String json, String fields, String text) {
        Map<String, Object> source =
                XContentHelper.convertToMap(JsonXContent.jsonXContent, json.replace('\'', '"'), false);
        assertThat(SourceText.of(source, List.of(fields.split(" ")))).isEqualTo(text);
    }

    @Test
    void onlyAPatternLeavesTheTitleOutOfTheText() {
        Map<String, String> source = Map.of("title", "T", "text", "x");
        assertThat(SourceText.passage("i", "1", source, "title.en", List.of("*")))
                .isEqualTo(new Passage("i", "1", "T", "x"));
        assertThat(SourceText.passage("i", "1", source, "title", List.of("title", "text"))
                        .text())
                .isEqualTo("T x");
    }

    @Test
    void aCutNeverSplitsACharacter() {
        String head = "x".repeat(Passage.MAX_TEXT_CHARS - 1);
        assertThat(SourceText.passage("i", "1", Map.of("a", head + "\ud83d\ude42 and more"), "t", List.of("a"))
                        .text())
                .isEqualTo(head);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "word"})
    void aHugeArrayIsReadOnlyInPart(String value) {
        AtomicInteger read = new AtomicInteger();
        Iterable<String> huge = () -> Stream.generate(() -> value)
                .limit(1_000_000)
                .peek(item -> read.incrementAndGet())
                .iterator();
        assertThat(SourceText.of(Map.of("a", huge), List.of("a"))).hasSizeLessThan(Passage.MAX_TEXT_CHARS + 2);
        assertThat(read).hasValueBetween(1_000, 20_000);
    }
}
