// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train.report;

import io.gaterr.train.CellReport;
import io.gaterr.train.Evaluation;
import io.gaterr.train.Tally;
import io.gaterr.train.report.Table.Column;
import java.util.Comparator;
import java.util.List;

/** An evaluation as one web page, which loads nothing and runs nothing. */
public final class HtmlReport {
    private static final int MOST_HARMED_LISTED = 100;

    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang=en><meta charset=utf-8><meta name=viewport content="width=device-width, initial-scale=1">
            <meta http-equiv=Content-Security-Policy content="default-src 'none'; style-src 'unsafe-inline'">
            <title>GateRR evaluation</title>
            <style>
            body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff; }
            body { max-width: 1140px; margin: 20px auto; padding: 0 20px; }
            h1 { font-size: 24px; margin: 0; } h2 { font-size: 17px; margin: 24px 0 8px; }
            ul { background: #eef4fb; border-left: 4px solid #0b62c4; padding: 10px 16px; list-style: none; }
            .scroll { overflow-x: auto; } table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
            th, td { padding: 4px 12px; border-bottom: 1px solid #dde2e8; text-align: right; }
            th:first-child, td:first-child { text-align: left; overflow-wrap: break-word; max-width: 760px; }
            .heat td, .heat th { text-align: center; border: 2px solid #fff; } .heat small { display: block; }
            .plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(280px, 1fr)); gap: 20px; }
            figure { margin: 0; } figcaption, .legend { font-size: 13px; margin: 0 0 0 13%; }
            .legend span { white-space: nowrap; margin-right: 6px; }
            line { stroke: #e6eaef; } text { font-size: 11px; fill: #556; }
            polyline { fill: none; stroke: currentColor; stroke-width: 2; } polyline.guide { stroke-dasharray: 4; }
            circle { fill: currentColor; stroke: currentColor; stroke-width: 1.5; } circle.beyond { fill: #fff; }
            .gate { color: #0b62c4; } .best { color: #009e73; } .second { color: #e69f00; }
            .third { color: #cc79a7; } .plain { color: #667; } .guide { color: #b4bbc4; }
            </style>
            <h1>GateRR evaluation</h1>
            """;

    private HtmlReport() {}

    public static String of(Evaluation evaluation) {
        StringBuilder page = new StringBuilder(HEAD)
                .append(Html.element("p", Advice.setup(evaluation)))
                .append("<ul>");
        Advice.recommendation(evaluation).forEach(line -> page.append(Html.element("li", line)));
        page.append("</ul>").append(heatMap(evaluation.cells()));
        for (CellReport cell : evaluation.cells()) {
            page.append(Html.element("h2", "K=" + cell.name()))
                    .append("<div class=plots>")
                    .append(Plots.tradeOff(cell).html())
                    .append(Plots.reliability(cell).html())
                    .append(Plots.coverage(cell).html())
                    .append("</div>\n");
        }
        page.append(Tables.cells(evaluation).html());
        Tables.details(evaluation).forEach(table -> page.append(table.html()));
        evaluation.cells().stream()
                .map(HtmlReport::harmed)
                .filter(table -> !table.rows().isEmpty())
                .forEach(table -> page.append(table.html()));
        return page.append("</html>\n").toString();
    }

    private static String heatMap(List<CellReport> cells) {
        StringBuilder map = new StringBuilder(
                "<h2>Calls skipped, by cell and budget</h2><div class=scroll><table class=heat><tr><th>budget</th>");
        cells.forEach(cell -> map.append(Html.element("th", "K=" + cell.name())));
        List<CellReport.AtBudget> budgets = cells.get(0).sensitivity();
        for (int i = 0; i < budgets.size(); i++) {
            map.append("</tr><tr>")
                    .append(Html.element("th", Figures.setting(budgets.get(i).budget())));
            for (CellReport cell : cells) {
                Tally tally = cell.sensitivity().get(i).gate();
                map.append("<td style='background: rgba(11, 98, 196, ")
                        .append(Figures.decimal(0.04 + 0.5 * tally.skipped(), 2))
                        .append(")'>")
                        .append(Html.element("b", Figures.percent(tally.skipped())))
                        .append(Html.element(
                                "small",
                                "harm " + Figures.points(tally.harmed()) + " pp, coverage "
                                        + Figures.signedPoints(tally.coverageChange()) + " pp"))
                        .append("</td>");
            }
        }
        return map.append("</tr></table></div>\n").toString();
    }

    /** Those that the gate was surest of come first. */
    private static Table harmed(CellReport cell) {
        List<CellReport.Query> harmed = cell.queries().stream()
                .filter(query -> query.skipped() && query.harmfulToSkip())
                .sorted(Comparator.comparingDouble(CellReport.Query::pHarm))
                .toList();
        List<CellReport.Query> listed =
                harmed.stream().limit(MOST_HARMED_LISTED).toList();
        return Table.of(
                "Harmed at K=" + cell.name()
                        + (listed.size() < harmed.size() ? ": " + listed.size() + " of " + harmed.size() : ""),
                listed,
                List.of(
                        new Column<>("query", CellReport.Query::text),
                        new Column<>("id", CellReport.Query::id),
                        new Column<>("predicted harm", query -> Figures.decimal(query.pHarm(), 3))));
    }
}
