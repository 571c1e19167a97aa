// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train.report;

import static io.gaterr.train.report.Figures.decimal;
import static io.gaterr.train.report.Figures.percent;
import static io.gaterr.train.report.Figures.points;
import static io.gaterr.train.report.Figures.signedPoints;
import static java.util.Objects.requireNonNull;

import io.gaterr.policy.Rule;
import io.gaterr.train.Answers;
import io.gaterr.train.Baseline;
import io.gaterr.train.CellReport;
import io.gaterr.train.Evaluation;
import io.gaterr.train.Tally;
import io.gaterr.train.report.Table.Column;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables that the terminal and the web page share. */
final class Tables {
    private static final Column<CellReport> K = new Column<>("K", CellReport::name);

    private Tables() {}

    static Table cells(Evaluation evaluation) {
        return Table.of(
                "The gate on held-out queries",
                evaluation.cells(),
                List.of(
                        K,
                        new Column<>("skipped", cell -> percent(cell.gate().skipped())),
                        new Column<>("harm pp", cell -> points(cell.gate().harmed())),
                        new Column<>("expected", cell -> points(cell.expectedHarm())),
                        new Column<>("harmful", cell -> decimal(cell.gate().harmfulSkips(), 0)),
                        new Column<>("beneficial", cell -> decimal(cell.gate().beneficialSkips(), 0)),
                        new Column<>(
                                "coverage pp", cell -> signedPoints(cell.gate().coverageChange())),
                        new Column<>(
                                "$/1k always", cell -> dollars(cell, cell.cost().alwaysUsd())),
                        new Column<>("gated", cell -> dollars(cell, cell.cost().gatedUsd())),
                        new Column<>(
                                "ships", cell -> cell.status() == CellReport.Status.ACTIVE ? "active" : "inactive")));
    }

    static List<Table> details(Evaluation evaluation) {
        List<CellReport> cells = evaluation.cells();
        return Stream.of(
                        lift(evaluation),
                        baselines(cells),
                        sensitivity(cells),
                        calibration(cells),
                        optimism(cells),
                        coverage(cells),
                        answers(cells))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    private static Table lift(Evaluation evaluation) {
        String measure = evaluation.judged()
                ? "share of queries with a target in the top K"
                : "recall of the LLM's picks in the top K";
        return Table.of(
                "Coverage: " + measure,
                evaluation.cells(),
                List.of(
                        K,
                        new Column<>("first stage", cell -> decimal(cell.lift().firstStage(), 3)),
                        new Column<>(
                                "always rerank", cell -> decimal(cell.lift().reranked(), 3)),
                        new Column<>(
                                "gated",
                                cell -> decimal(
                                        cell.lift().reranked() + cell.gate().coverageChange(), 3)),
                        new Column<>(
                                "rerank wins/losses",
                                cell -> cell.lift().wins() + "/" + cell.lift().losses()),
                        new Column<>(
                                "sign test p",
                                cell -> String.format(
                                        Locale.ROOT, "%.2g", cell.lift().pValue()))));
    }

    private static Table baselines(List<CellReport> cells) {
        List<List<String>> rows = new ArrayList<>(List.of(row("this gate", cells, cell -> brief(cell.gate()))));
        for (Baseline baseline : Baseline.values()) {
            rows.add(row(
                    Figures.words(baseline),
                    cells,
                    cell -> brief(requireNonNull(cell.baselines().get(baseline)))));
        }
        return new Table("Baselines: skipped / harm pp / coverage pp", header("", cells), rows);
    }

    private static Table sensitivity(List<CellReport> cells) {
        List<CellReport.AtBudget> budgets = cells.get(0).sensitivity();
        return new Table(
                "Other budgets: skipped / harm pp / coverage pp",
                header("budget", cells),
                IntStream.range(0, budgets.size())
                        .filter(i -> cells.get(0).promise().rule() != Rule.COVERAGE)
                        .mapToObj(i -> row(
                                Figures.setting(budgets.get(i).budget()),
                                cells,
                                cell -> brief(cell.sensitivity().get(i).gate())))
                        .toList());
    }

    private static Table calibration(List<CellReport> cells) {
        return Table.of(
                "Predicted harm",
                cells,
                List.of(
                        K,
                        new Column<>(
                                "ECE before Platt",
                                cell -> decimal(cell.calibration().eceUncalibrated(), 3)),
                        new Column<>(
                                "ECE after", cell -> decimal(cell.calibration().ece(), 3)),
                        new Column<>("Brier", cell -> decimal(cell.calibration().brier(), 3)),
                        new Column<>("AUC", cell -> optional(cell.calibration().auc()))));
    }

    private static Table optimism(List<CellReport> cells) {
        return Table.of(
                "What training expected",
                cells,
                List.of(
                        K,
                        new Column<>("skipped in fold", cell -> percent(cell.inFold(CellReport.FoldChoice::skipped))),
                        new Column<>("range", Tables::range),
                        new Column<>("held out", cell -> percent(cell.gate().skipped())),
                        new Column<>(
                                "coverage pp in fold",
                                cell -> signedPoints(cell.inFold(CellReport.FoldChoice::coverageChange))),
                        new Column<>(
                                "held out", cell -> signedPoints(cell.gate().coverageChange())),
                        new Column<>("models", cell -> chosen(cell, CellReport.FoldChoice::model)),
                        new Column<>("fallbacks", cell -> chosen(cell, CellReport.FoldChoice::fallback))));
    }

    private static Table coverage(List<CellReport> cells) {
        List<CellReport.CoverageAtK> curve = cells.get(0).coverage();
        List<Integer> ks = IntStream.of(1, 3, 5, 7, 10)
                .filter(k -> k <= curve.size())
                .boxed()
                .toList();
        List<List<String>> rows = new ArrayList<>(List.of(row(
                "always rerank", ks, k -> decimal(curve.get(k - 1).reranked(), 3))));
        for (CellReport cell : cells) {
            rows.add(row(
                    "gated for K=" + cell.name(),
                    ks,
                    k -> decimal(cell.coverage().get(k - 1).gated(), 3)));
        }
        return new Table("Coverage against k", row("", ks, k -> "k=" + k), rows);
    }

    private static Table answers(List<CellReport> cells) {
        List<List<String>> rows = new ArrayList<>();
        for (CellReport cell : cells) {
            Answers.Replay replay = cell.answers();
            if (replay != null) {
                rows.add(List.of(
                        cell.name(),
                        replay.covered() + "/" + cell.queries().size(),
                        optional(replay.firstStage()),
                        decimal(replay.reranked(), 3),
                        decimal(replay.gated(), 3)));
            }
        }
        return new Table("Answer F1, replayed", List.of("K", "queries", "first stage", "always rerank", "gated"), rows);
    }

    private static List<String> header(String corner, List<CellReport> cells) {
        return row(corner, cells, cell -> "K=" + cell.name());
    }

    private static <T> List<String> row(String name, List<T> columns, Function<T, String> value) {
        return Stream.concat(Stream.of(name), columns.stream().map(value)).toList();
    }

    private static String brief(Tally tally) {
        return String.format(
                Locale.ROOT,
                "%6s /%6s /%7s",
                percent(tally.skipped()),
                points(tally.harmed()),
                signedPoints(tally.coverageChange()));
    }

    private static String range(CellReport cell) {
        DoubleSummaryStatistics skipped = cell.folds().stream()
                .mapToDouble(CellReport.FoldChoice::skipped)
                .summaryStatistics();
        return decimal(100 * skipped.getMin(), 0) + "-" + decimal(100 * skipped.getMax(), 0) + "%";
    }

    private static String chosen(CellReport cell, Function<CellReport.FoldChoice, Enum<?>> part) {
        return cell.folds().stream().map(part).distinct().map(Figures::words).collect(Collectors.joining(", "));
    }

    /** Traces of a reranker with no price have no cost. */
    private static String dollars(CellReport cell, double usd) {
        return cell.cost().alwaysUsd() == 0 ? "-" : decimal(usd, 3);
    }

    private static String optional(@Nullable Double value) {
        return value == null ? "-" : decimal(value, 3);
    }
}
