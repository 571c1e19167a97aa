// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import static io.gaterr.ranking.Hits.hit;
import static io.gaterr.ranking.Hits.ids;
import static io.gaterr.ranking.Hits.list;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinksTest {
    private static final Hit FERRY = hit("Night Ferry (film)", "Night Ferry was directed by Ada Voss in Kell.");
    private static final Hit HARBOUR = hit("Harbour", "The harbour of Kell.");

    @Test
    void aSeedWeighsItsReciprocalRanksAndTwoMoreIfTheQuestionNamesIt() {
        Seeds seeds = Seeds.of("who directed night ferry", List.of(list(HARBOUR, FERRY), list(HARBOUR)));
        assertThat(seeds.heaviest().stream().map(Seeds.Seed::weight)).containsExactly(2.5, 2.0);
        assertThat(seeds.heaviest().get(0).hit().key()).isEqualTo(FERRY.key());
    }

    @Test
    void fiveSeedsAreTakenFromTheTopTen() {
        Seeds seeds = Seeds.of("J or K", List.of(list("ABCDEFGHIJK")));
        assertThat(ids(seeds.heaviest().stream().map(Seeds.Seed::hit).toList()))
                .containsExactly("J", "A", "B", "C", "D");
    }

    @Test
    void weightIsDividedByTheRootOfTheLinkCountAndSharedAmongNamesakes() {
        Seeds seeds = Seeds.of("q", List.of(list(FERRY, HARBOUR)));
        List<Hit> found = List.of(
                hit("Kell (town)", ""), hit("Kell (river)", ""), FERRY, hit("Ada Voss Jr", ""), hit("Ada Voss", ""));
        List<Hit> links = Links.follow(seeds, found, 5);

        assertThat(ids(links)).containsExactly("Ada Voss", "Kell (town)", "Kell (river)");
        assertThat(links.get(0).score()).isCloseTo(1 / Math.sqrt(2), within(1e-12));
        assertThat(links.get(1).score()).isCloseTo((1 / Math.sqrt(2) + 0.5) / 2, within(1e-12));
        assertThat(Links.follow(seeds, found, 1)).containsExactly(links.get(0));
    }

    @Test
    void theLookupFavoursShortNamesOfHeavySeeds() {
        Links.Lookup lookup = Links.lookup(Seeds.of("q", List.of(list(FERRY, HARBOUR))), 5);
        assertThat(lookup.names())
                .containsExactly(
                        new Links.Name("Night Ferry", (float) Math.pow(0.5, 0.25)),
                        new Links.Name("Ada Voss", (float) Math.pow(0.5, 0.25)),
                        new Links.Name("Kell", (float) Math.pow(1.5, 0.25)));
    }

    @Test
    void aTextFullOfNamesGivesLookupsOfBoundedSize() {
        String names = IntStream.range(0, 900).mapToObj(i -> "N" + i).collect(Collectors.joining(", "));
        Seeds seeds = Seeds.of(names.replace('N', 'q'), List.of(list(hit("t", names))));
        assertThat(Links.lookup(seeds, 100).names()).hasSize(100);
        assertThat(Links.lookup(seeds, 100).hits()).isEqualTo(200);
        Mentions.Trail trail = Mentions.lookup(seeds, 5).trails().get(0);
        assertThat(trail.names()).hasSize(60);
        assertThat(trail.rest().split(" ")).hasSize(32);
    }

    @Test
    void hitsWithNoNamesGiveNothingToLookUp() {
        Seeds seeds = Seeds.of("q", List.of(list(hit("", "all lower case")), list()));
        assertThat(Links.lookup(seeds, 5).names()).isEmpty();
        assertThat(Mentions.lookup(seeds, 5).trails()).isEmpty();
        assertThat(Links.follow(seeds, List.of(hit("", "")), 5)).isEmpty();
    }

    @Test
    void aTrailJoinsTheSeedsNewNamesToWhatItLeavesOfTheQuestion() {
        Seeds seeds = Seeds.of("Which school did the director of Night Ferry attend?", List.of(list(FERRY)));
        assertThat(Mentions.lookup(seeds, 5).trails())
                .containsExactly(
                        new Mentions.Trail(List.of("Ada Voss", "Kell"), "school attend", (float) Math.pow(3, 0.25)));
    }

    @Test
    void theRestOfAQuestionWithoutSpacesIsItsPairsOfLetters() {
        Seeds seeds = Seeds.of("夜船監督出身", List.of(list(hit("夜船", "監督、山田"))));
        assertThat(Mentions.lookup(seeds, 5).trails().get(0).rest()).isEqualTo("船監 督出 出身");
    }

    @Test
    void mentionsAddOnlyPassagesThatTheOtherListsDoNotLeadWith() {
        Seeds seeds = Seeds.of("q", List.of(list("ABCDEFGHIJK")));
        assertThat(ids(Mentions.follow(seeds, list("AXJKY").hits(), 2))).containsExactly("X", "K");
    }
}
