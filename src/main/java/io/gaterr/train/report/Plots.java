// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train.report;

import static java.util.Objects.requireNonNull;

import io.gaterr.train.Baseline;
import io.gaterr.train.CellReport;
import io.gaterr.train.Tally;
import io.gaterr.train.report.Plot.Axis;
import io.gaterr.train.report.Plot.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The charts of one cell. */
final class Plots {
    /** The harm axis ends at this many times the budget, since the choice is made near the budget. */
    private static final int BUDGETS_SHOWN = 5;

    private Plots() {}

    static Plot tradeOff(CellReport cell) {
        double budget = 100 * cell.promise().budget();
        double top = Math.min(100, BUDGETS_SHOWN * budget);
        return new Plot(
                        "Skipped calls against harm",
                        new Axis("calls skipped, %", 100, 5),
                        new Axis("queries harmed, pp", top, 5))
                .line("budget", "guide", List.of(new Point(0, budget), new Point(100, budget)))
                .line("any threshold", "gate", everyThreshold(cell.queries(), top))
                .dots("random", "plain", baseline(cell, Baseline.RANDOM))
                .dots("score gap", "second", baseline(cell, Baseline.SCORE_GAP))
                .dots("best fixed action", "third", baseline(cell, Baseline.BEST_FIXED_ACTION))
                .dots("oracle", "best", baseline(cell, Baseline.ORACLE_DISTILLED))
                .dots("this gate", "gate", point(cell.gate()));
    }

    static Plot reliability(CellReport cell) {
        return new Plot("Reliability", new Axis("predicted harm", 1, 5), new Axis("observed harm", 1, 5))
                .line("perfect", "guide", List.of(new Point(0, 0), new Point(1, 1)))
                .dots(
                        "queries, in bins of 0.1",
                        "gate",
                        cell.calibration().bins().stream()
                                .map(bin -> new Point(bin.predicted(), bin.observed()))
                                .toList());
    }

    static Plot coverage(CellReport cell) {
        int steps = 5;
        double depth = steps * Math.ceil((double) cell.coverage().size() / steps);
        return new Plot("Coverage against k", new Axis("k", depth, steps), new Axis("coverage", 1, 5))
                .line("first stage", "plain", curve(cell, CellReport.CoverageAtK::firstStage))
                .line("always rerank", "best", curve(cell, CellReport.CoverageAtK::reranked))
                .line("gated", "gate", curve(cell, CellReport.CoverageAtK::gated));
    }

    /** The held-out queries skipped one by one in rising predicted harm, until the chart's top. */
    private static List<Point> everyThreshold(List<CellReport.Query> queries, double top) {
        double total = queries.stream().mapToDouble(CellReport.Query::weight).sum();
        Point at = new Point(0, 0);
        List<Point> points = new ArrayList<>(List.of(at));
        for (CellReport.Query query : queries.stream()
                .sorted(Comparator.comparingDouble(CellReport.Query::pHarm))
                .toList()) {
            double share = 100 * query.weight() / total;
            at = new Point(at.x() + share, at.y() + (query.harmfulToSkip() ? share : 0));
            if (at.y() <= top) {
                points.add(at);
            }
        }
        return points;
    }

    private static List<Point> baseline(CellReport cell, Baseline baseline) {
        return point(requireNonNull(cell.baselines().get(baseline)));
    }

    private static List<Point> point(Tally tally) {
        return List.of(new Point(100 * tally.skipped(), 100 * tally.harmed()));
    }

    private static List<Point> curve(CellReport cell, ToDoubleFunction<CellReport.CoverageAtK> value) {
        return cell.coverage().stream()
                .map(at -> new Point(at.k(), value.applyAsDouble(at)))
                .toList();
    }
}
