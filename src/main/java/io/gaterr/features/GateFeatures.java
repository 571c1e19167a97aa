// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.Hit;
import io.gaterr.ranking.RankedList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** The gate's features. H is the first stage, and V the second list; see {@link Evidence#second}. */
public final class GateFeatures {
    /** The paper's lists are this long. */
    private static final int DEPTH = 10;

    /** Keeps the logarithm of a predicted relevance of 0 finite. */
    private static final double FLOOR = 1e-4;

    /** The paper's 27, in its order. */
    public static final FeatureSet<Cutoff> PAPER = paper("", Scores::raw);

    /** The same 27 with each list's scores over its best, so that they mean the same on every index. */
    public static final FeatureSet<Cutoff> SCALE_FREE = paper("relative_", Scores::relative);

    /** The margin of the first stage's top hit, as a share of its score. */
    public static final FeatureSet<Cutoff> SCORE_GAP =
            new FeatureSet<>(List.of(SCALE_FREE.find("relative_h_gap_2").orElseThrow()));

    /** How unsure the distilled scorer is of its own top K. The first is its own estimate of the risk. */
    public static final FeatureSet<Cutoff> DOUBT = new FeatureSet<>(List.of(
            doubt("log_risk", GateFeatures::logRisk),
            doubt("mass_past_k", (p, k) -> p.sumPast(k)),
            doubt("log_mass_past_k", (p, k) -> log(p.sumPast(k))),
            doubt("best_past_k", (p, k) -> p.at(k + 1)),
            doubt("log_best_past_k", (p, k) -> log(p.at(k + 1))),
            doubt("margin_at_k", (p, k) -> p.at(k) - p.at(k + 1)),
            doubt("mass_in_k", (p, k) -> p.sumUpTo(k)),
            doubt("top_1", (p, k) -> p.at(1)),
            doubt("top_2", (p, k) -> p.at(2)),
            doubt("top_3", (p, k) -> p.at(3))));

    public static final FeatureSet<Cutoff> ALL = PAPER.plus(SCALE_FREE).plus(DOUBT);

    private GateFeatures() {}

    private static FeatureSet<Cutoff> paper(String prefix, Function<List<Hit>, Scores> scale) {
        Function<Cutoff, Scores> h = c -> scale.apply(firstStage(c).top(DEPTH));
        Function<Cutoff, Scores> v = c -> scale.apply(c.evidence().second().top(DEPTH));
        return new FeatureSet<>(List.of(
                of(prefix + "h_1", h, s -> s.at(1)),
                of(prefix + "h_2", h, s -> s.at(2)),
                of(prefix + "h_3", h, s -> s.at(3)),
                of(prefix + "h_5", h, s -> s.at(5)),
                of(prefix + "h_gap_2", h, s -> s.at(1) - s.at(2)),
                of(prefix + "h_gap_5", h, s -> s.at(1) - s.at(5)),
                of(prefix + "h_max", h, Scores::max),
                of(prefix + "h_mean", h, Scores::mean),
                of(prefix + "h_std", h, Scores::deviation),
                of(prefix + "v_1", v, s -> s.at(1)),
                of(prefix + "v_2", v, s -> s.at(2)),
                of(prefix + "v_5", v, s -> s.at(5)),
                of(prefix + "v_gap_2", v, s -> s.at(1) - s.at(2)),
                of(prefix + "v_max", v, Scores::max),
                of(prefix + "v_mean", v, Scores::mean),
                of(prefix + "v_std", v, Scores::deviation),
                Feature.of("jaccard_1", c -> jaccard(c, 1)),
                Feature.of("jaccard_3", c -> jaccard(c, 3)),
                Feature.of("jaccard_5", c -> jaccard(c, 5)),
                Feature.of("jaccard_10", c -> jaccard(c, DEPTH)),
                Feature.of("h_top_rank_in_v", GateFeatures::rankOfTopInSecond),
                Feature.of("query_chars", c -> query(c).codePointCount(0, query(c).length()) / 200.0),
                Feature.of("query_words", c -> new StringTokenizer(query(c)).countTokens() / 30.0),
                Feature.of("query_wh_words", c -> c.evidence().question().whWords()),
                Feature.flag("query_compares", c -> c.evidence().question().compares()),
                Feature.flag("query_aggregates", c -> c.evidence().question().aggregates()),
                Feature.of(
                        "h_unique_titles", c -> new HashSet<>(titles(firstStage(c), DEPTH)).size() / (double) DEPTH)));
    }

    private static Feature<Cutoff> of(String name, Function<Cutoff, Scores> list, ToDoubleFunction<Scores> statistic) {
        return Feature.of(name, c -> statistic.applyAsDouble(list.apply(c)));
    }

    /** For a cell that defends several cutoffs, the mean over them. */
    private static Feature<Cutoff> doubt(String name, ToDoubleBiFunction<Scores, Integer> atCutoff) {
        return Feature.of("doubt_" + name, c -> {
            Scores predicted = c.predicted();
            double sum = 0;
            for (int k : c.ks()) {
                sum += atCutoff.applyAsDouble(predicted, k);
            }
            return sum / c.ks().size();
        });
    }

    /** A skip does harm when something that matters lies past K, and something in the top K does not matter. */
    private static double logRisk(Scores predicted, int k) {
        double allInTopMatter = predicted.productUpTo(k);
        return log(predicted.sumPast(k)) - log(predicted.sumPast(0)) + log(1 - allInTopMatter);
    }

    private static double log(double relevance) {
        return Math.log(relevance + FLOOR);
    }

    private static double jaccard(Cutoff c, int depth) {
        Set<String> v = new HashSet<>(titles(c.evidence().second(), depth));
        if (v.isEmpty()) {
            return 0;
        }
        Set<String> either = new HashSet<>(titles(firstStage(c), depth));
        int sizes = either.size() + v.size();
        either.addAll(v);
        return (double) (sizes - either.size()) / either.size();
    }

    private static double rankOfTopInSecond(Cutoff c) {
        List<String> top = titles(firstStage(c), 1);
        int rank = top.isEmpty() ? -1 : titles(c.evidence().second(), DEPTH).indexOf(top.get(0));
        return rank < 0 ? DEPTH : rank;
    }

    /** The paper compares lists by title. A hit with none is like no other. */
    private static List<String> titles(RankedList list, int depth) {
        List<String> titles = new ArrayList<>(depth);
        for (Hit hit : list.top(depth)) {
            titles.add(
                    hit.passage().title().isEmpty() ? hit.key() : hit.passage().title());
        }
        return titles;
    }

    private static RankedList firstStage(Cutoff c) {
        return c.evidence().window().firstStage();
    }

    private static String query(Cutoff c) {
        return c.evidence().question().words().text();
    }
}
