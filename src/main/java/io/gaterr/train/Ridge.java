// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.model.Logistic;
import io.gaterr.model.Platt;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;

/**
 * Logistic regression by Newton's method.
 *
 * @param penalty on half the squared weights of the standardised features, against the summed log loss
 * @param lead the weight that the penalty pulls the first feature's towards, where it pulls the others' towards 0
 */
record Ridge(double penalty, double lead) {
    private static final int MAX_STEPS = 50;
    private static final double CONVERGED = 1e-7;

    /** Far from the optimum a whole Newton step can overshoot without end. */
    private static final double LONGEST_STEP = 2;

    /** Holds the intercept to the base rate, just enough to keep it finite when all labels are alike. */
    private static final double INTERCEPT_PENALTY = 0.01;

    /** A slope of 0 or less would rank queries by the noise of the folds. */
    private static final double LEAST_SLOPE = 0.01;

    Logistic fit(List<Example> examples) {
        int width = examples.get(0).row().length;
        double[] mean = new double[width];
        double[] scale = new double[width];
        for (int j = 0; j < width; j++) {
            int column = j;
            mean[j] = Means.weighted(examples, Example::weight, each -> each.row()[column]);
            double deviation = Math.sqrt(
                    Means.weighted(examples, Example::weight, each -> Math.pow(each.row()[column] - mean[column], 2)));
            scale[j] = deviation > 1e-9 * (1 + Math.abs(mean[j])) ? 1 / deviation : 0;
        }
        double meanWeight = Example.totalWeight(examples) / examples.size();
        double[] prior = new double[width + 1];
        prior[0] = scale[0] == 0 ? 0 : lead / scale[0];
        prior[width] = Logistic.logit(Example.baseRate(examples));
        double[] solution = solve(
                prior,
                examples.stream()
                        .map(each -> {
                            double[] row = new double[width + 1];
                            Arrays.setAll(row, j -> j == width ? 1 : (each.row()[j] - mean[j]) * scale[j]);
                            return new Example(row, each.label(), each.weight() / meanWeight);
                        })
                        .toList());
        double[] weights = new double[width];
        Arrays.setAll(weights, j -> solution[j] * scale[j]);
        return new Logistic(weights, solution[width] - new Logistic(weights, 0).logOdds(mean));
    }

    /** Platt's calibration of rows that each hold one model's log-odds. It never reverses their order. */
    static Platt calibrate(List<Example> examples) {
        Logistic line = new Ridge(0.1, 0).fit(examples);
        if (line.weights()[0] >= LEAST_SLOPE) {
            return new Platt(line.weights()[0], line.intercept());
        }
        double mean = Means.weighted(examples, Example::weight, each -> each.row()[0]);
        return new Platt(LEAST_SLOPE, Logistic.logit(Example.baseRate(examples)) - LEAST_SLOPE * mean);
    }

    /** The last column is the intercept's. */
    private double[] solve(double[] prior, List<Example> examples) {
        int size = prior.length;
        double[] weights = prior.clone();
        double length = Double.MAX_VALUE;
        for (int i = 0; i < MAX_STEPS && length > CONVERGED; i++) {
            double[] step = newtonStep(examples, weights, prior);
            length = Math.sqrt(Arrays.stream(step).map(each -> each * each).sum());
            for (int j = 0; j < size; j++) {
                weights[j] -= step[j] * Math.min(1, LONGEST_STEP / length);
            }
        }
        return weights;
    }

    private double[] newtonStep(List<Example> examples, double[] weights, double[] prior) {
        int size = weights.length;
        double[] gradient = new double[size];
        double[][] hessian = new double[size][size];
        Logistic model = new Logistic(weights, 0);
        for (Example example : examples) {
            double[] row = example.row();
            double p = Logistic.sigmoid(model.logOdds(row));
            for (int j = 0; j < size; j++) {
                gradient[j] += example.weight() * (p - example.label()) * row[j];
                double curvature = example.weight() * p * (1 - p) * row[j];
                for (int l = 0; l < size; l++) {
                    hessian[j][l] += curvature * row[l];
                }
            }
        }
        for (int j = 0; j < size; j++) {
            double pull = j == size - 1 ? INTERCEPT_PENALTY : penalty;
            gradient[j] += pull * (weights[j] - prior[j]);
            hessian[j][j] += pull;
        }
        return new LUDecomposition(new Array2DRowRealMatrix(hessian, false))
                .getSolver()
                .solve(new ArrayRealVector(gradient, false))
                .toArray();
    }
}
