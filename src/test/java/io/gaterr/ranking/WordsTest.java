// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Night-Ferry's 2nd (1976)! | night ferry s 2nd 1976
            Москва — столица          | москва столица
            हिन्दी भाषा                 | हिन्दी भाषा
            iPhone発売2007年          | iphone 発 売 2007 年
            น้ำดี                       | น้ ำ ดี
            𠮷野 🙂️ x                 | 𠮷 野 x
            " ... "                   | ""
            """)
    void splitsAnyScript(String text, String words) {
        assertThat(Words.of(text).normalised()).isEqualTo(words);
    }

    @ParameterizedTest
    @CsvSource({"Night Ferry, NIGHT-ferry", "ΟΔΥΣΣΕΥΣ, Οδυσσευς", "İstanbul, istanbul"})
    void keysIgnoreCaseAndPunctuation(String one, String other) {
        assertThat(Words.of(one).key()).isEqualTo(Words.of(other).key()).isNotEqualTo(Words.NO_KEY);
    }

    @ParameterizedTest
    @CsvSource({
        "Who directed it, the directors, 1",
        "films, film, 1",
        "cats, cat, 1",
        "gas, ga, 0",
        "cast, cas, 0",
        "the of, the of, 0",
        "столица, столицы, 1",
        "東京タワーの高さ, 東京タワーは港区にある, 4",
        "東京, 京都の東, 0",
        "水, 水。, 1",
        "서울은, 서울의, 1"
    })
    void textsShareTermsByStemOrByPairOfLetters(String one, String other, long shared) {
        KeySet terms = Words.of(one).termKeys();
        KeySet others = Words.of(other).termKeys();
        assertThat(IntStream.range(0, terms.size())
                        .filter(i -> others.contains(terms.get(i)))
                        .count())
                .isEqualTo(shared);
    }

    @Test
    void onlyLowerCaseAndDigitsRuleOutAName() {
        Words words = Words.of("Ada ada 1976 القاهرة 京 თბილისი");
        assertThat(IntStream.range(0, words.size()).mapToObj(words::mayBeName))
                .containsExactly(true, false, false, true, true, true);
    }

    @Property(seed = "1", tries = 500)
    void keysAreEqualExactlyWhenWordsAre(
            @ForAll @Chars({'a', 'A', 'b', 's', ' ', '京'}) @StringLength(max = 4) String one,
            @ForAll @Chars({'a', 'A', 'b', 's', ' ', '京'}) @StringLength(max = 4) String other) {
        Words a = Words.of(one);
        Words b = Words.of(other);
        assertThat(a.key() == b.key()).isEqualTo(a.normalised().equals(b.normalised()));
    }

    @Property(seed = "1", tries = 300)
    void anyTextGivesWordsThatFollowEachOther(@ForAll String text) {
        Words words = Words.of(text);
        for (int i = 0; i < words.size(); i++) {
            assertThat(words.end(i))
                    .isBetween(words.start(i) + 1, i + 1 < words.size() ? words.start(i + 1) : text.length());
            assertThat(Words.of(text.substring(words.start(i), words.end(i))).key(0))
                    .isEqualTo(words.key(i));
        }
    }

    @Property(seed = "1", tries = 200)
    void aKeySetNumbersKeysInTheOrderOfTheirFirstAdding(@ForAll List<Long> keys) {
        KeySet set = new KeySet(0);
        List<Long> distinct = keys.stream().distinct().toList();
        keys.forEach(key -> assertThat(set.add(key)).isEqualTo(distinct.indexOf(key)));
        assertThat(IntStream.range(0, set.size()).mapToObj(set::get)).containsExactlyElementsOf(distinct);
        keys.forEach(key -> assertThat(set.indexOf(key + 1)).isEqualTo(distinct.indexOf(key + 1)));
    }
}
