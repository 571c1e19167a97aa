// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How ranked lists merge into a window.
 *
 * @param alpha for {@link Method#BOLTZMANN}, the first stage's share of the weight; the other lists split the rest
 */
public record Fusion(Method method, double alpha) {
    public static final Fusion DEFAULT = new Fusion(Method.INTERLEAVE, 0.5);

    /** The customary constant of reciprocal rank fusion, and the one that OpenSearch defaults to. */
    private static final int RRF_RANK_CONSTANT = 60;

    public enum Method {
        /** Every list's first hit, then every list's second, and so on. */
        INTERLEAVE,
        /** By the sum over the lists of 1 / (60 + rank). */
        RRF,
        /** By the mix of each list's Boltzmann weights. */
        BOLTZMANN
    }

    /** The best {@code size} candidates. Each is the hit of the first list that has it; ties stay interleaved. */
    public Window merge(List<RankedList> lists, int size) {
        Map<String, Hit> hits = new HashMap<>();
        Map<String, Double> fused = new HashMap<>();
        for (int source = 0; source < lists.size(); source++) {
            List<Hit> list = lists.get(source).hits();
            double[] weights = weights(lists, source);
            for (int rank = 0; rank < list.size(); rank++) {
                hits.putIfAbsent(list.get(rank).key(), list.get(rank));
                fused.merge(list.get(rank).key(), weights[rank], Double::sum);
            }
        }
        List<Hit> candidates = interleavedKeys(lists).stream()
                .sorted(Comparator.comparingDouble(key -> -requireNonNull(fused.get(key))))
                .limit(size)
                .map(key -> requireNonNull(hits.get(key)))
                .toList();
        return new Window(lists, candidates);
    }

    private double[] weights(List<RankedList> lists, int source) {
        List<Hit> hits = lists.get(source).hits();
        return switch (method) {
            case INTERLEAVE -> new double[hits.size()];
            case RRF ->
                IntStream.rangeClosed(1, hits.size())
                        .mapToDouble(rank -> 1.0 / (RRF_RANK_CONSTANT + rank))
                        .toArray();
            case BOLTZMANN -> boltzmann(hits, source == 0 ? alpha : (1 - alpha) / (lists.size() - 1));
        };
    }

    /**
     * Spreads {@code share} over a list whatever the scale of its scores. A hit's energy is -ln of its percentile in
     * the list, the temperature is half the mean energy, and weights go as exp(-energy / temperature).
     */
    private static double[] boltzmann(List<Hit> hits, double share) {
        double[] energies = hits.stream()
                .mapToLong(hit -> hits.stream()
                        .filter(other -> Double.compare(other.score(), hit.score()) <= 0)
                        .count())
                .mapToDouble(atOrBelow -> -Math.log((double) atOrBelow / hits.size()))
                .toArray();
        double temperature = Arrays.stream(energies).average().orElse(0) / 2;
        double[] weights = Arrays.stream(energies)
                .map(energy -> temperature > 0 ? Math.exp(-energy / temperature) : 1)
                .toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> share * weight / total).toArray();
    }

    private static Set<String> interleavedKeys(List<RankedList> lists) {
        Set<String> keys = new LinkedHashSet<>();
        int depth = lists.stream().mapToInt(list -> list.hits().size()).max().orElse(0);
        for (int rank = 0; rank < depth; rank++) {
            for (RankedList list : lists) {
                if (rank < list.hits().size()) {
                    keys.add(list.hits().get(rank).key());
                }
            }
        }
        return keys;
    }
}
