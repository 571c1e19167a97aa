// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.Hit;
import java.util.Arrays;
import java.util.List;

/** Scores in rank order. Any that is missing counts as 0. */
record Scores(double[] values) {
    static Scores raw(List<Hit> hits) {
        double[] values = new double[hits.size()];
        Arrays.setAll(values, i -> hits.get(i).score());
        return new Scores(values);
    }

    /** Each over the largest in size, which takes the list's scale out of them. */
    static Scores relative(List<Hit> hits) {
        double[] values = raw(hits).values;
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        for (int i = 0; largest > 0 && i < values.length; i++) {
            values[i] /= largest;
        }
        return new Scores(values);
    }

    /** From 1. */
    double at(int rank) {
        return rank <= values.length ? values[rank - 1] : 0;
    }

    double max() {
        double max = at(1);
        for (double value : values) {
            max = Math.max(max, value);
        }
        return max;
    }

    double mean() {
        return sumPast(0) / Math.max(1, values.length);
    }

    /** Of the population. */
    double deviation() {
        double mean = mean();
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        return Math.sqrt(squares / Math.max(1, values.length));
    }

    double sumUpTo(int rank) {
        return sum(0, Math.min(rank, values.length));
    }

    double sumPast(int rank) {
        return sum(rank, values.length);
    }

    /** Of the scores as chances, so none counts as more than 1. */
    double productUpTo(int rank) {
        double product = 1;
        for (int i = 0; i < Math.min(rank, values.length); i++) {
            product *= Math.min(1, values[i]);
        }
        return product;
    }

    private double sum(int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }
}
