// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

import java.util.function.DoublePredicate;

/**
 * An interval for a rate of harm that holds at every moment at once, however often it is looked at.
 *
 * <p>A search that is audited with chance r shows harm with chance r times the rate. Let H be the harms seen and E the
 * sum of r. For any other rate m, (m / rate)^H exp(-(m - rate) E) is a supermartingale, and so is its mixture over an
 * exponential prior on m. By Ville's inequality the chance that it ever passes 1 / risk is at most the risk. The
 * interval is the rates for which it has not.
 */
public record HarmInterval(double lower, double upper) {

    private static final int BISECTIONS = 60;

    /**
     * @param allowed centres the prior on twice this rate, where a breach is to be seen soonest; any keeps it valid
     * @param risk the chance that the interval ever misses the true rate
     */
    public static HarmInterval of(long harms, double exposure, double allowed, double risk) {
        if (exposure <= 0) {
            return new HarmInterval(0, 1);
        }
        double prior = 1 / (2 * Math.max(allowed, 1e-4));
        double constant = logFactorialOrLess(harms) + Math.log(prior) - (harms + 1) * Math.log(prior + exposure);
        DoublePredicate excluded =
                rate -> constant + rate * exposure - (harms == 0 ? 0 : harms * Math.log(rate)) > -Math.log(risk);
        double estimate = Math.min(1, harms / exposure);
        return new HarmInterval(edge(estimate, 0, excluded), edge(estimate, 1, excluded));
    }

    private static double edge(double inside, double outside, DoublePredicate excluded) {
        double in = inside;
        double out = outside;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (in + out) / 2;
            if (excluded.test(middle)) {
                out = middle;
            } else {
                in = middle;
            }
        }
        return out;
    }

    /** Stirling's lower bound, which can only widen the interval. */
    private static double logFactorialOrLess(long n) {
        return n == 0 ? 0 : n * Math.log((double) n) - n + Math.log(2 * Math.PI * n) / 2;
    }
}
