// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How well predicted harm matches what a skip would do, over all held-out queries.
 *
 * @param ece the expected calibration error over ten bins of equal width
 * @param auc null unless some queries would be harmed and some not
 * @param bins those that hold a query
 */
public record Calibration(
        double eceUncalibrated,
        double ece,
        double brier,
        @Nullable Double auc,
        List<Bin> bins) {
    private static final int BINS = 10;

    /** A point of the reliability diagram. */
    public record Bin(double predicted, double observed, double share) {}

    static Calibration of(List<Ruling> rulings) {
        return of(risks(rulings, Ruling::uncalibrated), risks(rulings, Ruling::pHarm));
    }

    static Calibration of(List<Risk> uncalibrated, List<Risk> risks) {
        double brier = Means.weighted(risks, Risk::weight, risk -> Math.pow(risk.pHarm() - (risk.harmed() ? 1 : 0), 2));
        List<Bin> bins = bins(risks);
        return new Calibration(ece(bins(uncalibrated)), ece(bins), brier, auc(risks), bins);
    }

    private static List<Risk> risks(List<Ruling> rulings, ToDoubleFunction<Ruling> probability) {
        return rulings.stream()
                .map(each -> new Risk(
                        probability.applyAsDouble(each),
                        each.sample().weight(),
                        each.effect().harmed(),
                        each.effect().change()))
                .toList();
    }

    private static List<Bin> bins(List<Risk> risks) {
        double total = weight(risks, risk -> true);
        return grouped(risks, risk -> Math.min(BINS - 1, Math.floor(risk.pHarm() * BINS))).stream()
                .map(bin -> new Bin(
                        Means.weighted(bin, Risk::weight, Risk::pHarm),
                        Means.weighted(bin, Risk::weight, risk -> risk.harmed() ? 1 : 0),
                        weight(bin, risk -> true) / total))
                .toList();
    }

    private static double ece(List<Bin> bins) {
        return bins.stream()
                .mapToDouble(bin -> bin.share() * Math.abs(bin.predicted() - bin.observed()))
                .sum();
    }

    /** The chance that a harmed query is ranked above an unharmed one, with ties counting half. */
    private static @Nullable Double auc(List<Risk> risks) {
        double safeBelow = 0;
        double pairsInOrder = 0;
        for (List<Risk> equal : grouped(risks, Risk::pHarm)) {
            double safe = weight(equal, risk -> !risk.harmed());
            pairsInOrder += weight(equal, Risk::harmed) * (safeBelow + safe / 2);
            safeBelow += safe;
        }
        double pairs = safeBelow * weight(risks, Risk::harmed);
        return pairs == 0 ? null : pairsInOrder / pairs;
    }

    /** In the rising order of the key. */
    private static Collection<List<Risk>> grouped(List<Risk> risks, Function<Risk, Double> key) {
        return risks.stream()
                .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()))
                .values();
    }

    private static double weight(List<Risk> risks, Predicate<Risk> counted) {
        return risks.stream().filter(counted).mapToDouble(Risk::weight).sum();
    }
}
