// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train.report;

import static io.gaterr.train.report.Figures.percent;
import static io.gaterr.train.report.Figures.points;
import static io.gaterr.train.report.Figures.setting;

import io.gaterr.train.CellReport;
import io.gaterr.train.Evaluation;
import io.gaterr.train.Tally;
import java.util.List;

/** What was measured and what to do about it, in sentences. */
final class Advice {
    /** A gate that skips less than this is hardly worth its upkeep. */
    private static final double WORTHWHILE = 0.1;

    /** Held-out harm this many standard errors past the budget is not put down to chance. */
    private static final double STANDARD_ERRORS = 2;

    private Advice() {}

    static String setup(Evaluation evaluation) {
        Double confidence = evaluation.confidence();
        return (evaluation.transfer()
                        ? "Trained on " + evaluation.trainingQueries() + " queries and tested on "
                                + evaluation.heldOutQueries() + " others"
                        : evaluation.heldOutQueries() + " queries in five nested folds")
                + "; " + Figures.words(evaluation.rule()) + " rule, " + Figures.words(evaluation.harm())
                + " harm, budget " + setting(evaluation.budget())
                + (confidence == null ? "" : " with confidence " + setting(confidence)) + ", bar "
                + Figures.plain(evaluation.bar()) + ".";
    }

    static List<String> recommendation(Evaluation evaluation) {
        if (evaluation.cells().stream().anyMatch(cell -> cell.status() == CellReport.Status.TOO_FEW_QUERIES)) {
            return List.of("Collect more queries: this budget needs at least " + evaluation.queriesNeeded()
                    + ", and there are " + evaluation.trainingQueries()
                    + ". Until then, or until you raise --budget, the gate skips nothing.");
        }
        return evaluation.cells().stream()
                .map(cell -> "K=" + cell.name() + ": " + on(cell, evaluation))
                .toList();
    }

    private static String on(CellReport cell, Evaluation evaluation) {
        Tally gate = cell.gate();
        if (cell.status() == CellReport.Status.LOSES_COVERAGE) {
            return "always call the LLM. The gate lost " + points(-gate.coverageChange())
                    + " pp of coverage, more than the --tolerance of " + points(evaluation.tolerance())
                    + " pp, so the cell ships inactive.";
        }
        if (breaksBudget(cell)) {
            return "do not rely on this gate. It harmed " + points(gate.harmed())
                    + " pp of queries, clearly past the budget. "
                    + (evaluation.transfer()
                            ? "Train on the traffic that it will serve."
                            : "Use the conformal rule, or more queries.");
        }
        String figures =
                "skips " + percent(gate.skipped()) + " of calls and harms " + points(gate.harmed()) + " pp of queries.";
        return gate.skipped() < WORTHWHILE
                ? "the gate saves little. It " + figures + " More queries or a larger --budget may help."
                : "use the gate. It " + figures;
    }

    private static boolean breaksBudget(CellReport cell) {
        double budget = cell.promise().budget();
        double total =
                cell.queries().stream().mapToDouble(CellReport.Query::weight).sum();
        double squares = cell.queries().stream()
                .mapToDouble(query -> Math.pow(query.weight() / total, 2))
                .sum();
        return cell.gate().harmed() > budget + STANDARD_ERRORS * Math.sqrt(budget * (1 - budget) * squares);
    }
}
