// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.RankedList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** The distilled scorer's features. None depends on the scale of a list's scores. */
public final class PassageFeatures {
    private static final Feature<Candidate> RANK_H = Feature.of("rank_h", c -> c.first.rank());
    private static final Feature<Candidate> RANK_V = Feature.of("rank_v", c -> c.second.rank());
    private static final Feature<Candidate> POSITION = Feature.of("position", c -> c.position);
    private static final Feature<Candidate> COSINE = Feature.encoded("cosine", PassageFeatures::cosine);

    /** The paper's 33, in its order. */
    public static final FeatureSet<Candidate> PAPER = paper();

    /** What the ranks, the words and the links say. These need no encoder. */
    public static final FeatureSet<Candidate> EVIDENCE =
            ranks().plus(wording()).plus(rivals()).plus(hops());

    /** What the encoder adds to the evidence. */
    public static final FeatureSet<Candidate> ENCODER_EVIDENCE = new FeatureSet<>(List.of(
            COSINE,
            Feature.encoded("cosine_less_best", c -> Math.min(0, cosine(c) - c.maxOverOthers(PassageFeatures::cosine))),
            Feature.encoded("cosine_to_first", c -> cosineTo(c, 0)),
            Feature.encoded("cosine_to_second", c -> cosineTo(c, 1))));

    public static final FeatureSet<Candidate> ALL =
            EVIDENCE.plus(ENCODER_EVIDENCE).plus(PAPER);

    private PassageFeatures() {}

    private static FeatureSet<Candidate> ranks() {
        return new FeatureSet<>(List.of(
                Feature.of("score_h", c -> c.first.score()),
                Feature.of("score_v", c -> c.second.score()),
                Feature.of("score_links", c -> c.links.score()),
                RANK_H,
                RANK_V,
                Feature.of("rank_links", c -> c.links.rank()),
                POSITION));
    }

    /** The passage against the question. */
    private static FeatureSet<Candidate> wording() {
        return new FeatureSet<>(List.of(
                Feature.flag("title_named", c -> c.reading.named()),
                Feature.of(
                        "title_in_question",
                        c -> (double) Long.bitCount(c.reading.title().asked())
                                / Math.max(1, c.reading.title().terms())),
                Feature.of("question_in_passage", c -> c.coverage),
                Feature.of(
                        "names_in_passage", c -> c.shareOf(c.evidence.question().names())),
                Feature.of(
                        "plain_terms_in_passage",
                        c -> c.shareOf(~c.evidence.question().names())),
                Feature.of("pairs", c -> Long.bitCount(paired(c))),
                Feature.of("question_in_pairs", c -> c.evidence.shareOfQuestion(paired(c))),
                Feature.of("title_terms", c -> c.reading.title().terms()),
                Feature.of("text_words", c -> c.reading.text().words()),
                Feature.of("question_terms", c -> c.evidence.question().termCount()),
                Feature.flag("question_compares", c -> c.evidence.question().compares())));
    }

    /** The passage against the others. What likelier passages leave of the question is for the next hop to answer. */
    private static FeatureSet<Candidate> rivals() {
        return new FeatureSet<>(List.of(
                Feature.of("others_named", c -> c.countOthers(other -> other.reading.named())),
                Feature.of("namesakes", c -> c.countOthers(other -> other.reading.isNamesakeOf(c.reading))),
                Feature.of("coverage_less_best", c -> c.coverage - c.maxOverOthers(other -> other.coverage)),
                Feature.of("rest_in_passage", c -> c.shareOf(~c.evidence.all()[0].asked)),
                Feature.of(
                        "new_terms",
                        c -> c.evidence.shareOfQuestion(c.asked & ~c.askedInAny(other -> other.weight > c.weight))),
                Feature.of(
                        "left_by_named",
                        c -> c.evidence.shareOfQuestion(~c.askedInAny(other -> other.reading.named()))),
                Feature.of("covered_by_others", c -> c.countOthers(other -> (c.asked & ~other.asked) == 0)),
                Feature.of("title_covered_by_others", PassageFeatures::titleCoveredByOthers)));
    }

    /** Whether a likely first hop leads to the passage, or the passage to it. */
    private static FeatureSet<Candidate> hops() {
        return new FeatureSet<>(List.of(
                Feature.of(
                        "links_in",
                        c -> c.sumOverOthers(other -> c.evidence.ties().links(other, c) ? other.weight : 0)),
                Feature.of(
                        "links_out",
                        c -> c.sumOverOthers(other -> c.evidence.ties().links(c, other) ? other.weight : 0)),
                Feature.of(
                        "mentions_in",
                        c -> c.maxOverOthers(
                                other -> other.weight * c.evidence.ties().mentions(other, c))),
                Feature.of(
                        "mentions_out",
                        c -> c.maxOverOthers(
                                other -> other.weight * c.evidence.ties().mentions(c, other))),
                Feature.of(
                        "shared_names",
                        c -> c.maxOverOthers(
                                other -> other.weight * c.evidence.ties().sharedNames(c, other))),
                Feature.of("chain_coverage", c -> c.maxOverOthers(other -> chainCoverage(c, other)))));
    }

    private static FeatureSet<Candidate> paper() {
        // The paper keeps a constant in the place of a third source's rank.
        List<Feature<Candidate>> features = new ArrayList<>(
                List.of(COSINE, RANK_H, RANK_V, Feature.of("rank_placeholder", c -> RankedList.ABSENT), POSITION));
        features.addAll(perDimension("product", 8, (query, passage) -> query * passage));
        features.addAll(perDimension("difference", 8, (query, passage) -> query - passage));
        features.addAll(perDimension("query", 12, (query, passage) -> query));
        return new FeatureSet<>(features);
    }

    private static List<Feature<Candidate>> perDimension(String name, int dimensions, DoubleBinaryOperator combine) {
        return IntStream.range(0, dimensions)
                .mapToObj(i -> Feature.<Candidate>encoded(
                        name + "_" + i,
                        c -> combine.applyAsDouble(c.evidence.embeddings().query()[i], c.vector()[i])))
                .toList();
    }

    private static long paired(Candidate c) {
        return c.reading.title().paired() | c.reading.text().paired();
    }

    private static int titleCoveredByOthers(Candidate c) {
        long asked = c.reading.title().asked();
        return asked == 0
                ? 0
                : c.countOthers(other -> (asked & ~other.reading.title().asked()) == 0);
    }

    /** How much of the question two passages hold between them, as far as shared names tie them together. */
    private static double chainCoverage(Candidate c, Candidate other) {
        double tie = Math.min(1, c.evidence.ties().sharedNames(c, other));
        return tie == 0 ? 0 : tie * c.evidence.shareOfQuestion(c.asked | other.asked);
    }

    private static double cosine(Candidate c) {
        return c.evidence.cosineToQuery(c.position);
    }

    private static double cosineTo(Candidate c, int position) {
        List<float[]> passages = c.evidence.embeddings().passages();
        return position < passages.size() ? Embeddings.cosine(c.vector(), passages.get(position)) : 0;
    }
}
