// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TitlesTest {
    private static final List<Passage> PASSAGES = Stream.of(
                    "Night Ferry (1976 film)",
                    "New York",
                    "New York City",
                    "York",
                    "Water",
                    "(Untitled)",
                    "",
                    "東京（都市）",
                    "京",
                    "القاهرة",
                    "กรุงเทพ")
            .map(title -> new Passage("i", title, title, ""))
            .toList();

    private final Titles titles = new Titles(PASSAGES);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            She shot Night Ferry in York.      | Night Ferry (1976 film);York
            From New York City, to New York.   | New York City;New York
            New York's streets                 | New York
            Yorkshire water, the night ferry   |
            Untitled                           | (Untitled)
            彼は東京に住む                      | 東京（都市）
            京都                                |
            ولد في القاهرة                      | القاهرة
            เขาอยู่กรุงเทพมานาน                   | กรุงเทพ
            """)
    void aTextLinksToTheLongestWholeTitles(String text, String linked) {
        assertThat(spell(titles.links(Words.NO_KEY, Words.of(text))))
                .containsExactly(linked == null ? new String[0] : linked.split(";"));
    }

    @Test
    void aPassageLinksNeitherToItselfNorToPartOfItsName() {
        assertThat(spell(titles.links(titles.words(1).key(), Words.of("New York has Water."))))
                .containsExactly("Water");
    }

    @Test
    void aQuestionNeedsCapitalsOnlyForANameOfOneWord() {
        assertThat(spell(titles.named(Words.of("who drank water on night ferry to York"))))
                .containsExactly("Night Ferry (1976 film)", "York");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            The son of Heonjong of Joseon died in 1849.  | Heonjong of Joseon
            by J. R. Smith. Later, Jean-Luc O'Neil came. | J. R. Smith;Later;Jean-Luc O'Neil
            Paris, France and Paris of old               | Paris;France
            at Apollo 11 with Marks & Spencer            | Apollo 11;Marks & Spencer
            ولد في القاهرة                                | ولد;في;القاهرة
            東京タワー、日本                              | 東京;タワー;日本
            """)
    void namesAreRunsOfCapitalisedWords(String text, String names) {
        assertThat(Names.in(Words.of(text))).containsExactly(names.split(";"));
    }

    private static List<String> spell(KeySet names) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> PASSAGES.stream()
                        .filter(passage -> Titles.wordsOf(passage).key() == names.get(i))
                        .findFirst()
                        .orElseThrow()
                        .title())
                .toList();
    }
}
