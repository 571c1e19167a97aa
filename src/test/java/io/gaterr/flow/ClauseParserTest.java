// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.gaterr.ranking.Fusion;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClauseParserTest {

    @Test
    void anEmptyClauseHasTheDefaults() {
        assertThat(parse("{}"))
                .isEqualTo(new Clause(
                        null,
                        "title",
                        null,
                        "default",
                        "default",
                        Mode.GATE,
                        null,
                        null,
                        null,
                        List.of(),
                        Fusion.DEFAULT,
                        null,
                        false,
                        false));
    }

    @Test
    void aSourcesSizeStandsBesideItsBodyOrInsideIt() {
        assertThat(parse("{'sources':[{'query':{'match_all':{}},'size':3},{'knn':{'field':'v','size':4}},"
                                + "{'links':{}},{'mentions':{},'size':2}]}")
                        .sources())
                .containsExactly(
                        new Source.Query("{\"match_all\":{}}", 3),
                        new Source.Knn("v", 4),
                        new Source.TitleLinks(5),
                        new Source.SharedNames(2));
    }

    @ParameterizedTest
    @CsvSource({"800ms, PT0.8S", "2s, PT2S", "1 M, PT1M", "1h, PT1H"})
    void aTimeoutHasAUnit(String text, Duration timeout) {
        assertThat(parse("{'timeout':'" + text + "'}").timeout()).isEqualTo(timeout);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'timeout':800}                              | [timeout]
            {'timeout':'0s'}                             | [timeout]
            {'timeout':'999999999999h'}                  | [timeout]
            {'text_fields':[]}                           | [text_fields]
            {'text_fields':['a',{}]}                     | [text_fields[1]]
            {'query_text':' '}                           | [query_text]
            {'alpha':0.3}                                | [boltzmann]
            {'fusion':'boltzmann','alpha':2}             | [alpha]
            {'sources':[{}]}                             | [sources[0]]
            {'sources':[{'links':{},'mentions':{}}]}     | [sources[0]]
            {'sources':[{'knn':{}}]}                     | [sources[0].knn.field]
            {'sources':[{'links':{'size':1},'size':2}]}  | [size] twice
            {'sources':[{'links':{},'size':101}]}        | [sources[0].size]
            {'filter':'shelf:odd'}                       | [filter]
            {'k':1,'k':2}                                | Duplicate
            """)
    void aMistakeIsNamed(String clause, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> parse(clause)).withMessageContaining(cause);
    }

    private static Clause parse(String json) {
        return ClauseParser.parse(json.replace('\'', '"'));
    }
}
