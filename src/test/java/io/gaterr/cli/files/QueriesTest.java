// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class QueriesTest {
    private static final String CAFE = "Who’s café is it, then?";
    private static final String FERRY = "the \"Night Ferry\"; C:\\films";

    static Stream<Arguments> forms() {
        return Stream.of(
                arguments("q.jsonl", """
                {"_id": "1", "text": "Who’s café is it, then?", "metadata": {}}
                {"_id": "2", "text": "the \\"Night Ferry\\"; C:\\\\films"}
                """),
                arguments("numeric-ids.txt", """
                {"QID": 1, "Question": "Who’s café is it, then?"}
                {"QID": 2, "Question": "the \\"Night Ferry\\"; C:\\\\films"}
                """),
                arguments("array.json", """
                [{"id": 1,
                  "query": "Who’s café is it, then?"},
                 {"id": 2, "query": "the \\"Night Ferry\\"; C:\\\\films"}]
                """),
                arguments("q.csv", "id,text\n1,\"" + CAFE + "\"\n2,\"the \"\"Night Ferry\"\"; C:\\films\"\n"),
                arguments(
                        "excel.csv",
                        "sep=;\nQueries of March;;\n;;\nQuery ID;Notes;QUERY\n1;;" + CAFE
                                + "\n;;\n2;x;\"the \"\"Night Ferry\"\"; C:\\films\"\n"),
                arguments(
                        "frame.csv",
                        ",id,text\n0,1.0,\"" + CAFE + "\"\n1,2.0,\"the \"\"Night Ferry\"\"; C:\\films\"\n"),
                arguments("q.tsv", "Text\tID\n" + CAFE + "\t1\n" + FERRY + "\t2\n"),
                arguments("quoted.tsv", "id\ttext\n1\t" + CAFE + "\n2\t\"the \"\"Night Ferry\"\"; C:\\films\"\n"),
                arguments("headless.tsv", "1\t" + CAFE + "\n2\t" + FERRY + "\n"));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameQueriesHoweverItIsSaved(String name, String text) {
        for (Saved saved : Saved.values()) {
            assertThat(Queries.read(saved.file(name, text)))
                    .as(saved.name())
                    .containsExactly(new Query("1", CAFE), new Query("2", FERRY));
        }
    }

    @ParameterizedTest
    @EnumSource
    void plainLinesKeepTheirCommasQuotesAndRepeats(Saved saved) {
        assertThat(Queries.read(saved.file("q.txt", CAFE + "\n" + FERRY + "\nquestion\n" + CAFE + "\n")))
                .extracting(Query::text)
                .containsExactly(CAFE, FERRY, "question", CAFE);
    }

    @ParameterizedTest
    @EnumSource(
            names = {"WINDOWS_1252", "UTF_16_WITHOUT_MARK"},
            mode = EnumSource.Mode.EXCLUDE)
    void otherScriptsSurvive(Saved saved) {
        assertThat(Queries.read(saved.file("q.txt", "Где порт?\n港はどこ\n")))
                .extracting(Query::text)
                .containsExactly("Где порт?", "港はどこ");
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                arguments("q.csv", "id,text\n1,fine\n2,one, two\n", "q.csv, line 3: 3 fields"),
                arguments("q.csv", "id,text\n1,fine\n2,\"open\n", "q.csv, line 3: the double quotes"),
                arguments("q.csv", "id,text\n1,a\n\n1,b\n", "q.csv, line 4: the id [1] already"),
                arguments("q.csv", "id,text\n1,\n", "q.csv, line 2: the query is empty"),
                arguments("q.csv", "id,text\n1.23E+15,a\n", "q.csv, line 2: a spreadsheet has rounded"),
                arguments("q.csv", "where is it, then\n", "q.csv, line 1: cannot tell which field"),
                arguments("q.csv", "text,text\na,b\n", "q.csv: two columns are named [text]"),
                arguments("q.csv", "id\n1\n", "q.csv: has a column of ids and none of queries"),
                arguments("q.csv", "id,text\n", "q.csv: holds no queries"),
                arguments("q.jsonl", "{\"text\":\"a\"}\n{\"text\":\n", "q.jsonl, line 2: not valid JSON"),
                arguments(
                        "q.jsonl", "{\"text\":\"a\"}\n{\"body\":\"b\"}\n", "q.jsonl, line 2: the JSON has no [text]"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeNamesTheFileTheLineAndTheCause(String name, String text, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Queries.read(Saved.CRLF.file(name, text)))
                .withMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Где находится порт", "Shift_JIS, 豆陥表アウギケ", "Shift_JIS, どこ", "GBK, 港口在哪里"})
    void anotherCodePageIsNotGuessedAt(Charset charset, String query) {
        byte[] bytes = ("harbour\n" + query).getBytes(charset);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TextFile.decode("q.txt", bytes))
                .withMessageStartingWith("q.txt, line 2: the encoding");
    }

    @Test
    void aWorkbookIsNotReadAsText() {
        byte[] zip = {'P', 'K', 3, 4, 20, 0, 0, 0};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TextFile.decode("q.xlsx", zip))
                .withMessageStartingWith("q.xlsx: not a text file");
    }
}
