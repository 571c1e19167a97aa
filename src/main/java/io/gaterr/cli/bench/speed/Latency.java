// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench.speed;

import io.gaterr.cli.console.Grid;
import io.gaterr.cli.data.Answer;
import io.gaterr.cli.data.PassageIndex;
import io.gaterr.cli.data.WindowKind;
import io.gaterr.flow.Mode;
import io.gaterr.flow.Reason;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a search with the clause takes, beside one without. */
record Latency(PassageIndex index, List<String> queries, int searches, PrintWriter out) {
    private static final int COLD_SEARCHES = 100;
    private static final int CLIENTS = 4;
    private static final int WAITING_CLIENTS = 32;
    private static final int ROUNDS = 5;

    /** Call before the node has served any other search. The reranker is to answer at once. */
    void printOverhead() {
        List<Contender> contenders = List.of(
                Contender.searching("plain", index, Searches::plain),
                Contender.searching("query rescorer", index, Searches::rescored),
                gated("gaterr, skipped", Mode.GATE),
                gated("gaterr, always", Mode.ALWAYS));
        // Which queries the gate skips is not known yet, and this mode does the same work for all.
        List<Contender> unwarmed = new ArrayList<>(contenders);
        unwarmed.set(2, gated("gaterr, never", Mode.NEVER));
        Map<Contender, Times> cold = new Race(unwarmed, queries).inTurns("Cold", Math.min(searches, COLD_SEARCHES));

        List<String> skipped = queries.stream()
                .filter(query -> gate(query).reason() == Reason.GATE_SKIPPED)
                .toList();
        if (skipped.isEmpty()) {
            throw new IllegalArgumentException(
                    "the default policy skips none of these queries, so no skip can be timed");
        }
        Race race = new Race(contenders, skipped);
        race.underLoad(CLIENTS, ROUNDS, searches);
        Map<Contender, Times> warm = race.inTurns("Warm", searches);
        Map<Contender, Race.Load> loads = race.underLoad(CLIENTS, ROUNDS, Math.max(1, searches / ROUNDS));

        print("The first searches of a node", cold, Map.of());
        print("Warm, on the " + skipped.size() + " of " + queries.size() + " queries that the gate skips", warm, loads);
        Times gate = new Times(queries.stream()
                .map(query -> Math.round(
                        1e6 * gate(query).report().get("took_ms").get("gate").number()))
                .toList());
        out.println(Grid.format(
                "\nFeatures, scorer and gate, as the node reports them: p50 %.0f us, p99 %.0f us.",
                1e3 * gate.median(), 1e3 * gate.millisAt(99)));
    }

    /** All queries, against a reranker that takes its time. */
    void printEndToEnd(Duration delay) {
        Map<Contender, Race.Load> loads = new Race(
                        List.of(gated("always", Mode.ALWAYS), gated("gate", Mode.GATE)), queries)
                .underLoad(WAITING_CLIENTS, 1, Math.min(searches, 2 * queries.size()));
        Map<Contender, Times> times = new LinkedHashMap<>();
        loads.forEach((contender, load) -> times.put(contender, load.times()));
        print(
                "All queries, " + WAITING_CLIENTS + " clients, an LLM that takes " + delay.toMillis() + " ms",
                times,
                loads);
    }

    /** @param bare the same passages on two nodes without the plugin, which show how much any two nodes differ */
    void printBeside(List<PassageIndex> bare) {
        Race race = new Race(
                List.of(
                        Contender.searching("without the plugin", bare.get(0), Searches::plain),
                        Contender.searching("without, on another node", bare.get(1), Searches::plain),
                        Contender.searching("with the plugin", index, Searches::plain)),
                queries);
        race.underLoad(CLIENTS, 2 * ROUNDS, searches);
        print("Searches without the clause", race.warm("No clause", searches), Map.of());
    }

    private Contender gated(String name, Mode mode) {
        return Contender.searching(name, index, query -> Searches.gated(WindowKind.BM25, mode, query));
    }

    private Answer gate(String query) {
        return index.search(Searches.gated(WindowKind.BM25, Mode.GATE, query), Searches.HITS);
    }

    private void print(String title, Map<Contender, Times> times, Map<Contender, Race.Load> loads) {
        out.println("\n## " + title + "\n");
        double first = times.values().iterator().next().median();
        Grid grid = new Grid("Search", ">p50 ms", ">p95 ms", ">p99 ms", ">p50 / first row", ">Searches/s");
        times.forEach((contender, each) -> {
            Race.Load load = loads.get(contender);
            grid.add(
                    contender.name(),
                    millis(each, 50),
                    millis(each, 95),
                    millis(each, 99),
                    Grid.format("%.2f", each.median() / first),
                    load == null ? "" : Grid.format("%.0f", load.perSecond()));
        });
        grid.print(out);
    }

    private static String millis(Times times, int percentile) {
        return Grid.format("%.2f", times.millisAt(percentile));
    }
}
