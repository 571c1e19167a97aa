// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.demo;

import io.gaterr.cli.console.Grid;
import io.gaterr.cli.data.Answer;
import io.gaterr.cli.data.Dataset;
import io.gaterr.flow.Route;
import io.gaterr.json.Json;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Tells what the gate did with a collection's questions.
 *
 * @param hasReranker if not, there is only the gate's wish to call one
 */
record Story(Dataset set, List<Comparison> comparisons, boolean hasReranker, PrintWriter out) {
    private static final int QUESTION_WIDTH = 44;
    private static final int TITLE_WIDTH = 18;

    void decisions(int rows) {
        out.println("\nWhat the gate decided. Target is the rank of the passage with the answer, before and after.\n");
        Grid grid = new Grid("Question", "Gate", ">P(harm)", "Top hit before", "Top hit after", "Target");
        for (Comparison each : comparisons.subList(0, Math.min(rows, comparisons.size()))) {
            grid.add(
                    Grid.fit(each.query().text(), QUESTION_WIDTH),
                    decision(each.gated()),
                    each.gated()
                            .report()
                            .find("p_harm")
                            .map(p -> Grid.format("%.3f", p.number()))
                            .orElse(""),
                    Grid.fit(each.plain().title(1), TITLE_WIDTH),
                    Grid.fit(each.gated().title(1), TITLE_WIDTH),
                    set.isJudged() ? rank(each, each.plain()) + " > " + rank(each, each.gated()) : "");
        }
        grid.print(out);
        if (rows < comparisons.size()) {
            out.println("... and " + (comparisons.size() - rows) + " more, which --rows shows.");
        }
    }

    /** Shows the first question that only links can answer, if there is one. */
    void links() {
        List<Comparison> found = comparisons.stream()
                .filter(each -> each.needsLinks(targets(each)))
                .toList();
        if (found.isEmpty()) {
            return;
        }
        Comparison first = found.get(0);
        int rank = first.linked().rankOf(targets(first));
        out.println("\nOnly links can answer " + found.size() + " of the questions. For example:\n");
        out.println("  " + Grid.fit(first.query().text(), 200));
        out.println("  The answer is in \"" + Grid.fit(first.linked().title(rank), 80)
                + "\", which is not in BM25's top 20, so no reranker sees it.");
        out.println("  Another hit names it. With \"sources\": [{\"links\": {}}] it comes at rank " + rank + ", "
                + (first.linked().route() == Route.LLM ? "after an LLM call." : "with no LLM call."));
    }

    void summary() {
        out.println("\nAll " + comparisons.size() + " questions:\n");
        String found = (set.lastHop() ? ">LastHop@" : ">Success@") + Comparison.K;
        Grid grid = new Grid("Pipeline", ">LLM calls", ">Calls saved", found, ">Recall@" + Comparison.K);
        add(grid, "No rerank", Comparison::plain, 0);
        add(grid, "Distilled scorer only", Comparison::never, 0);
        if (hasReranker) {
            add(grid, "Always rerank", Comparison::always, calls(Comparison::always));
            add(grid, "Gate", Comparison::gated, calls(Comparison::gated));
        }
        add(
                grid,
                hasReranker ? "Gate with links" : "Distilled scorer with links",
                Comparison::linked,
                calls(Comparison::linked));
        grid.print(out);
        out.println(
                set.isJudged()
                        ? "\n" + found.substring(1)
                                + " is the share of questions whose target is on the page."
                                + " Recall counts every supporting"
                                + " passage."
                        : "\nThe folder has no judgements in qrels/, so quality is unknown.");
    }

    private void add(Grid grid, String name, Function<Comparison, Answer> pipeline, long calls) {
        long most = calls(Comparison::always);
        grid.add(
                name,
                Long.toString(calls),
                most == 0 ? "" : Grid.format("%.0f%%", 100.0 * (most - calls) / most),
                mean(each -> pipeline.apply(each).rankOf(targets(each)) > 0 ? 1 : 0),
                mean(each -> set.supporting()
                        .recall(each.query(), pipeline.apply(each).ids())));
    }

    private long calls(Function<Comparison, Answer> pipeline) {
        return comparisons.stream()
                .map(pipeline)
                .filter(answer -> answer.route() == Route.LLM || answer.reason().isFailure())
                .count();
    }

    private String mean(ToDoubleFunction<Comparison> figure) {
        return set.isJudged() ? Grid.mean(comparisons.stream().mapToDouble(figure)) : "-";
    }

    private Set<String> targets(Comparison each) {
        return set.targets().of(each.query());
    }

    private String rank(Comparison each, Answer answer) {
        int rank = answer.rankOf(targets(each));
        return rank == 0 ? "-" : Integer.toString(rank);
    }

    private static String decision(Answer answer) {
        return switch (answer.reason()) {
            case GATE_SKIPPED -> "skip";
            case GATE_INVOKED, CELL_INACTIVE -> "LLM";
            default -> Json.nameOf(answer.reason());
        };
    }
}
