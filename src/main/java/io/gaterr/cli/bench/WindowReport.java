// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench;

import io.gaterr.cli.bench.Run.Searched;
import io.gaterr.cli.console.Bars;
import io.gaterr.cli.console.Grid;
import io.gaterr.cli.data.WindowKind;
import io.gaterr.encoder.Encoder;
import io.gaterr.flow.Trace;
import io.gaterr.policy.Harm;
import io.gaterr.ranking.Order;
import io.gaterr.train.Progress;
import io.gaterr.train.Trainer;
import io.gaterr.train.TrainingOptions;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import me.tongfei.progressbar.ProgressBar;

/** How often each kind of window holds what a question needs, and how often each order brings that to the top. */
final class WindowReport {
    private final List<Run> runs;
    private final IdentityHashMap<Trace, Order> distilled = new IdentityHashMap<>();

    /** Fits one scorer for each kind of window to the collections pooled, as the shipped policies are. */
    WindowReport(List<Run> runs, Encoder encoder) {
        this.runs = runs;
        List<WindowKind> windows = runs.stream().map(Run::window).distinct().toList();
        try (ProgressBar bar = Bars.start("Distilling", windows.size())) {
            for (WindowKind window : windows) {
                List<Trace> traces = runs.stream()
                        .filter(run -> run.window() == window)
                        .flatMap(run -> run.traces().stream())
                        .toList();
                List<double[]> scores = new Trainer(
                                traces,
                                TrainingOptions.defaults(Harm.TEACHER),
                                window.needsVectors() ? encoder : null,
                                Progress.NONE)
                        .outOfFoldScores();
                for (int i = 0; i < traces.size(); i++) {
                    distilled.put(traces.get(i), Order.byScore(scores.get(i)));
                }
                bar.step();
            }
        }
    }

    void print(PrintWriter out, List<Integer> cutoffs) {
        out.println("## Windows of 20\n");
        Grid windows = new Grid(
                "Set", "Window", ">Queries", ">Holds the target", ">Unseen half", ">Supporting held", ">Scored");
        for (Run run : runs) {
            Run unseen = new Run(
                    run.set(),
                    run.window(),
                    run.searches().stream()
                            .filter(search -> isUnseen(run, search))
                            .toList());
            windows.add(
                    run.set().name(),
                    run.window().label(),
                    Integer.toString(run.searches().size()),
                    lastHop(run, Searched::merged, Integer.MAX_VALUE),
                    lastHop(unseen, Searched::merged, Integer.MAX_VALUE),
                    recall(run, Searched::merged, Integer.MAX_VALUE),
                    scored(run));
        }
        windows.print(out);
        out.println("\nScored is the share of candidates with a recorded score. The others get 0 from the replay.");
        for (int k : cutoffs) {
            out.println("\n## LastHop@" + k + ", and recall of the supporting passages at " + k + "\n");
            Grid orders = new Grid(
                    "Set",
                    "Window",
                    ">Unranked",
                    ">Distilled",
                    ">Reranked",
                    ">Recall unranked",
                    ">Recall distilled",
                    ">Recall reranked");
            for (Run run : runs) {
                orders.add(
                        run.set().name(),
                        run.window().label(),
                        lastHop(run, Searched::merged, k),
                        lastHop(run, this::distilled, k),
                        lastHop(run, Searched::served, k),
                        recall(run, Searched::merged, k),
                        recall(run, this::distilled, k),
                        recall(run, Searched::served, k));
            }
            orders.print(out);
        }
        out.println("\nDistilled is out of fold, with no LLM. It uses the encoder only where the window has knn.\n");
        out.flush();
    }

    private List<String> distilled(Searched search) {
        return search.trace()
                .map(distilled::get)
                .map(order -> order.arrange(search.merged()))
                .orElse(search.served());
    }

    /** The {@code mentions} source was designed on the questions whose target hashes to the other half. */
    private static boolean isUnseen(Run run, Searched search) {
        return Long.bitCount(Collections.min(run.set().targets().of(search.query()))
                                        .hashCode()
                                * 0x9e3779b97f4a7c15L)
                        % 2
                != 0;
    }

    private static String lastHop(Run run, Function<Searched, List<String>> order, int k) {
        return mean(
                run,
                search -> order.apply(search).stream()
                                .limit(k)
                                .anyMatch(run.set().targets().of(search.query())::contains)
                        ? 1
                        : 0);
    }

    private static String recall(Run run, Function<Searched, List<String>> order, int k) {
        return mean(
                run,
                search -> run.set()
                        .supporting()
                        .recall(
                                search.query(),
                                order.apply(search).stream().limit(k).toList()));
    }

    private static String scored(Run run) {
        long candidates = run.searches().stream()
                .mapToLong(search -> search.merged().size())
                .sum();
        long scored = run.searches().stream()
                .mapToLong(search -> run.set().scores().count(search.query().id(), search.merged()))
                .sum();
        return Grid.format("%.3f", (double) scored / candidates);
    }

    private static String mean(Run run, ToDoubleFunction<Searched> figure) {
        return Grid.mean(run.searches().stream().mapToDouble(figure));
    }
}
