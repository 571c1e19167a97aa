// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.SourceKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The distilled scorer's features. None depends on the scale of a list's scores. */
public final class PassageFeatures {
    private static final Feature<Candidate> RANK_H =
            Feature.of("rank_h", c -> c.rankIn(c.evidence().window().firstStage()));
    private static final Feature<Candidate> RANK_V =
            Feature.of("rank_v", c -> c.rankIn(c.evidence().second()));
    private static final Feature<Candidate> POSITION = Feature.of("position", Candidate::position);
    private static final Feature<Candidate> COSINE = Feature.encoded("cosine", PassageFeatures::cosine);

    /** The paper's 33, in its order. */
    public static final FeatureSet<Candidate> PAPER = paper();

    /** What the words, the ranks and the links say. These need no encoder. */
    public static final FeatureSet<Candidate> EVIDENCE = new FeatureSet<>(List.of(
            Feature.of("score_h", c -> c.relativeScoreIn(c.evidence().window().firstStage())),
            Feature.of("score_v", c -> c.relativeScoreIn(c.evidence().second())),
            Feature.of("score_links", c -> c.relativeScoreIn(c.list(SourceKind.LINKS))),
            RANK_H,
            RANK_V,
            Feature.of("rank_links", c -> c.rankIn(c.list(SourceKind.LINKS))),
            POSITION,
            Feature.flag("title_named", c -> c.reading().named()),
            Feature.of(
                    "others_named",
                    c -> c.others().filter(other -> other.reading().named()).count()),
            Feature.of("namesakes", PassageFeatures::namesakes),
            Feature.of("title_in_question", PassageFeatures::titleInQuestion),
            Feature.of("question_in_passage", c -> c.coverage(term -> true, term -> 1)),
            Feature.of("rare_question_in_passage", c -> c.coverage(term -> true, c.evidence()::rarity)),
            Feature.of("rest_in_passage", c -> c.coverage(lackedByTop(c), term -> 1)),
            Feature.of("rare_rest_in_passage", c -> c.coverage(lackedByTop(c), c.evidence()::rarity)),
            Feature.of(
                    "links_in", c -> linkingTo(c).mapToDouble(Candidate::weight).sum()),
            Feature.of(
                    "links_out",
                    c -> c.others()
                            .filter(other -> c.reading().linksTo(other.reading()))
                            .mapToDouble(Candidate::weight)
                            .sum()),
            Feature.of("linker_coverage", PassageFeatures::linkerCoverage),
            Feature.of(
                    "shared_names",
                    c -> c.others()
                            .mapToDouble(other -> other.weight() * c.namesSharedWith(other))
                            .max()
                            .orElse(0)),
            Feature.of("title_terms", c -> c.reading().titleTerms().size()),
            Feature.of("text_words", c -> c.reading().textWords()),
            Feature.of("question_terms", c -> c.evidence().question().terms().size()),
            Feature.flag("question_compares", c -> c.evidence().question().compares())));

    /** What the encoder adds to the evidence. */
    public static final FeatureSet<Candidate> ENCODER_EVIDENCE = new FeatureSet<>(List.of(
            COSINE,
            Feature.encoded(
                    "cosine_less_best",
                    c -> cosine(c)
                            - c.evidence().candidates().stream()
                                    .mapToDouble(PassageFeatures::cosine)
                                    .max()
                                    .orElse(0)),
            Feature.encoded("cosine_to_first", c -> cosineTo(c, 0)),
            Feature.encoded("cosine_to_second", c -> cosineTo(c, 1))));

    public static final FeatureSet<Candidate> ALL =
            EVIDENCE.plus(ENCODER_EVIDENCE).plus(PAPER);

    private PassageFeatures() {}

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
                        c -> combine.applyAsDouble(c.evidence().embeddings().query()[i], c.vector()[i])))
                .toList();
    }

    private static double titleInQuestion(Candidate c) {
        Set<String> asked = c.evidence().question().terms();
        return c.reading().titleTerms().stream()
                .mapToInt(term -> asked.contains(term) ? 1 : 0)
                .average()
                .orElse(0);
    }

    private static double namesakes(Candidate c) {
        String name = c.reading().name();
        return name.isEmpty()
                ? 0
                : c.others()
                        .filter(other -> other.reading().name().equals(name))
                        .count();
    }

    /** What the top passage leaves of the question is what the next hop must answer. */
    private static Predicate<String> lackedByTop(Candidate c) {
        return term -> !c.evidence().reading(0).terms().contains(term);
    }

    private static Stream<Candidate> linkingTo(Candidate c) {
        return c.others().filter(other -> other.reading().linksTo(c.reading()));
    }

    /** How much of the question the best of the passages that link to this one holds. */
    private static double linkerCoverage(Candidate c) {
        return linkingTo(c)
                .mapToDouble(other -> other.coverage(term -> true, c.evidence()::rarity))
                .max()
                .orElse(0);
    }

    private static double cosine(Candidate c) {
        return c.evidence().embeddings().cosineToQuery(c.position());
    }

    private static double cosineTo(Candidate c, int position) {
        List<float[]> passages = c.evidence().embeddings().passages();
        return position < passages.size() ? Embeddings.cosine(c.vector(), passages.get(position)) : 0;
    }
}
