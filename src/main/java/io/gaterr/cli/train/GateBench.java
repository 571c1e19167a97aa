// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.train;

import static java.util.Objects.requireNonNull;

import io.gaterr.cli.console.Grid;
import io.gaterr.encoder.Encoder;
import io.gaterr.flow.Trace;
import io.gaterr.json.Json;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Rule;
import io.gaterr.train.Answers;
import io.gaterr.train.CellReport;
import io.gaterr.train.Evaluation;
import io.gaterr.train.Progress;
import io.gaterr.train.Recipe;
import io.gaterr.train.Tally;
import io.gaterr.train.Trainer;
import io.gaterr.train.TrainingOptions;
import io.gaterr.train.report.Figures;
import io.gaterr.train.report.Table;
import io.gaterr.train.report.Table.Column;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The gate's published figures, as Markdown tables: each way of training, on each set, under each fold seed. */
public final class GateBench {
    private static final TrainingOptions DEFAULTS = TrainingOptions.defaults(Harm.TARGET);

    private final Map<String, List<Trace>> bm25;
    private final Map<String, List<Trace>> links;
    private final Encoder encoder;
    private final List<Long> seeds;

    public enum Part {
        /** The paper's features under its two rules, and under ours. By far the slowest. */
        PAPER,
        /** Our features on both windows, with and without the encoder, under both meanings of harm. */
        OURS,
        /** Trained on all sets but one, and tested on that. */
        TRANSFER,
        /** What training takes. It needs a quiet machine. */
        TIMING
    }

    /** One evaluation. Those of one name share a row. */
    private record Run(String name, String set, Evaluation evaluation) {}

    /**
     * @param bm25 by set, judged traces of the first stage alone
     * @param links the same with links in the window
     * @param encoder best a caching one, since every run embeds every passage
     */
    public GateBench(Map<String, List<Trace>> bm25, Map<String, List<Trace>> links, Encoder encoder, List<Long> seeds) {
        this.bm25 = bm25;
        this.links = links;
        this.encoder = encoder;
        this.seeds = List.copyOf(seeds);
    }

    public void print(PrintWriter out, Set<Part> parts) {
        if (parts.contains(Part.PAPER)) {
            print(
                    out,
                    "The paper's features, BM25 window",
                    nested(
                            bm25,
                            Recipe.PAPER,
                            encoder,
                            List.of(Harm.TARGET),
                            List.of(Rule.COVERAGE, Rule.BUDGET, Rule.CONFORMAL)));
        }
        if (parts.contains(Part.OURS)) {
            print(out, "Our features, BM25 window", ours(bm25));
            print(out, "Our features, BM25 + links window", ours(links));
        }
        if (parts.contains(Part.TRANSFER) && bm25.size() > 1) {
            print(
                    out,
                    "Trained on the other sets, BM25 window",
                    Stream.concat(transfer(Harm.TARGET, encoder).stream(), transfer(Harm.TEACHER, null).stream())
                            .toList());
        }
        if (parts.contains(Part.TIMING)) {
            print(out, TrainingCost.table(bm25.values().iterator().next(), encoder));
        }
    }

    private List<Run> ours(Map<String, List<Trace>> sets) {
        List<Harm> harms = List.of(Harm.values());
        List<Rule> rules = List.of(Rule.CONFORMAL);
        return Stream.concat(
                        nested(sets, Recipe.EVIDENCE, encoder, harms, rules).stream(),
                        nested(sets, Recipe.EVIDENCE, null, harms, rules).stream())
                .toList();
    }

    private List<Run> nested(
            Map<String, List<Trace>> sets, Recipe recipe, @Nullable Encoder used, List<Harm> harms, List<Rule> rules) {
        return onEach(
                sets.keySet(),
                (set, seed) -> new Trainer(
                                requireNonNull(sets.get(set)),
                                DEFAULTS.withRecipe(recipe).withSeed(seed),
                                used,
                                Progress.NONE)
                        .compare(harms, rules));
    }

    private List<Run> transfer(Harm harm, @Nullable Encoder used) {
        return onEach(bm25.keySet(), (set, seed) -> {
            List<Trace> others = bm25.entrySet().stream()
                    .filter(other -> !other.getKey().equals(set))
                    .flatMap(other -> other.getValue().stream())
                    .toList();
            Trainer trainer = new Trainer(others, TrainingOptions.defaults(harm).withSeed(seed), used, Progress.NONE);
            return List.of(trainer.evaluateOn(requireNonNull(bm25.get(set)), Answers.NONE));
        });
    }

    private List<Run> onEach(Set<String> sets, BiFunction<String, Long, List<Evaluation>> evaluate) {
        List<Run> runs = new ArrayList<>();
        try (Bar bar = new Bar("Evaluating")) {
            int done = 0;
            for (String set : sets) {
                for (long seed : seeds) {
                    bar.at(done++, sets.size() * seeds.size());
                    evaluate.apply(set, seed)
                            .forEach(evaluation -> runs.add(new Run(nameOf(evaluation), set, evaluation)));
                }
            }
            bar.at(done, done);
        }
        return runs;
    }

    private static void print(PrintWriter out, String title, List<Run> runs) {
        List<List<Run>> rows = grouped(runs, Run::name);
        Column<List<Run>> name = new Column<>("Harm, rule", row -> row.get(0).name());
        print(
                out,
                Table.of(
                        title + ": mean of the cells and seeds",
                        rows,
                        List.of(
                                name,
                                new Column<>("Skipped", row -> Figures.percent(mean(row, Tally::skipped))),
                                new Column<>("By seed", GateBench::bySeed),
                                new Column<>("Harm, pp", row -> Figures.points(mean(row, Tally::harmed))),
                                new Column<>(
                                        "Coverage, pp", row -> Figures.signedPoints(mean(row, Tally::coverageChange))),
                                new Column<>(
                                        "AUC",
                                        row -> Figures.decimal(
                                                cells(row)
                                                        .map(cell -> cell.calibration()
                                                                .auc())
                                                        .filter(Objects::nonNull)
                                                        .mapToDouble(auc -> auc)
                                                        .average()
                                                        .orElse(0),
                                                2)),
                                new Column<>(
                                        "Cells active",
                                        row -> cells(row)
                                                        .filter(cell -> cell.status() == CellReport.Status.ACTIVE)
                                                        .count()
                                                + " of " + cells(row).count()))));

        List<Column<List<Run>>> columns = new ArrayList<>(
                List.of(name, new Column<>("Set", row -> row.get(0).set())));
        for (CellReport each : runs.get(0).evaluation().cells()) {
            columns.add(new Column<>("K=" + each.name(), row -> figuresOf(row, each.name())));
        }
        print(
                out,
                Table.of(
                        title + ": skipped / harm in pp",
                        rows.stream()
                                .flatMap(row -> grouped(row, Run::set).stream())
                                .toList(),
                        columns));
    }

    private static void print(PrintWriter out, Table table) {
        Grid grid = new Grid(table.header().toArray(String[]::new));
        table.rows().forEach(row -> grid.add(row.toArray(String[]::new)));
        out.printf("%n%s%n%n", table.title());
        grid.print(out);
    }

    private static String nameOf(Evaluation evaluation) {
        return Json.nameOf(evaluation.harm()) + ", " + Json.nameOf(evaluation.rule())
                + (evaluation.encoder() ? ", encoder" : "");
    }

    private static String bySeed(List<Run> runs) {
        return grouped(runs, run -> run.evaluation().seed()).stream()
                .map(ofSeed -> Figures.decimal(100 * mean(ofSeed, Tally::skipped), 1))
                .collect(Collectors.joining(", "));
    }

    private static String figuresOf(List<Run> runs, String cellName) {
        List<Tally> tallies = cells(runs)
                .filter(cell -> cell.name().equals(cellName))
                .map(CellReport::gate)
                .toList();
        return Figures.percent(tallies.stream().collect(Collectors.averagingDouble(Tally::skipped))) + " / "
                + Figures.points(tallies.stream().collect(Collectors.averagingDouble(Tally::harmed)));
    }

    private static double mean(List<Run> runs, ToDoubleFunction<Tally> figure) {
        return cells(runs).map(CellReport::gate).collect(Collectors.averagingDouble(figure));
    }

    private static Stream<CellReport> cells(List<Run> runs) {
        return runs.stream().flatMap(run -> run.evaluation().cells().stream());
    }

    /** In the order in which the keys first appear. */
    private static List<List<Run>> grouped(List<Run> runs, Function<Run, Object> key) {
        return List.copyOf(runs.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }
}
