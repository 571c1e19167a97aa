// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.model.Logistic;
import io.gaterr.model.Platt;
import io.gaterr.policy.Cell;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.special.Beta;
import org.jspecify.annotations.Nullable;

/** The rules that turn predicted and observed harm into the highest predicted harm at which to skip. */
final class Thresholds {
    static final double SKIP_NONE = 0;
    static final double SKIP_ALL = 1;

    /** The paper sweeps in steps of 0.02. */
    private static final int SWEEP_STEPS = 50;

    private static final double ROUNDING = 1e-9;

    private Thresholds() {}

    /** @param platt what made the predicted harms, since the coverage rule sweeps the model's own probability */
    static double choose(Cell.Promise promise, List<Risk> risks, Platt platt) {
        List<Risk> rising =
                risks.stream().sorted(Comparator.comparingDouble(Risk::pHarm)).toList();
        return switch (promise.rule()) {
            case CONFORMAL -> conformal(rising, promise);
            case COVERAGE -> coverage(rising, platt);
            case BUDGET -> budget(rising, promise.budget());
        };
    }

    /** The fewest queries among which even no harm at all shows that the budget holds. */
    static int queriesNeeded(double budget, @Nullable Double confidence) {
        double needed = confidence == null ? 1 / budget - 1 : Math.log1p(-confidence) / Math.log1p(-budget);
        return (int) Math.ceil(needed - ROUNDING);
    }

    /** Stops just short of the first harmed query that is one too many. The heaviest query counts as one. */
    private static double conformal(List<Risk> rising, Cell.Promise promise) {
        double heaviest = rising.stream().mapToDouble(Risk::weight).max().orElse(1);
        double n = Means.effectiveCount(rising, Risk::weight);
        double harms = 0;
        if (!holds(promise, harms, n)) {
            return SKIP_NONE;
        }
        for (Risk risk : rising) {
            if (risk.harmed()) {
                harms += risk.weight() / heaviest;
                if (!holds(promise, harms, n)) {
                    return Math.max(SKIP_NONE, Math.nextDown(risk.pHarm()));
                }
            }
        }
        return SKIP_ALL;
    }

    private static boolean holds(Cell.Promise promise, double harms, double n) {
        Double confidence = promise.confidence();
        if (confidence == null) {
            return (harms + 1) / (n + 1) <= promise.budget() + ROUNDING;
        }
        // The chance of more harms than these, were the true rate the whole budget: the exact binomial test.
        return harms < n && Beta.regularizedBeta(promise.budget(), harms + 1, n - harms) >= confidence;
    }

    private static double coverage(List<Risk> risks, Platt platt) {
        for (int step = SWEEP_STEPS; step > 0; step--) {
            double threshold = platt.probability(Logistic.logit((double) step / SWEEP_STEPS));
            if (Means.weighted(risks, Risk::weight, risk -> risk.pHarm() <= threshold ? risk.change() : 0)
                    >= -ROUNDING) {
                return threshold;
            }
        }
        return SKIP_NONE;
    }

    /** The largest predicted harm admitted. No threshold parts equal predictions, so they go in together. */
    private static double budget(List<Risk> rising, double budget) {
        double left =
                (budget + ROUNDING) * rising.stream().mapToDouble(Risk::weight).sum();
        double threshold = SKIP_NONE;
        for (int i = 0; i < rising.size(); i++) {
            Risk risk = rising.get(i);
            left -= risk.weight() * risk.pHarm();
            if (left >= 0 && (i + 1 == rising.size() || rising.get(i + 1).pHarm() > risk.pHarm())) {
                threshold = risk.pHarm();
            }
        }
        return threshold;
    }
}
