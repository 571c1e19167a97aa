// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench.speed;

import io.gaterr.cli.console.Grid;
import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.data.PassageIndex;
import io.gaterr.cli.data.WindowKind;
import io.gaterr.flow.Mode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What the clause and its second hops add to a search, on more documents and on more shards. */
record Scale(PassageIndex index, Dataset set, List<String> queries, int searches, PrintWriter out) {
    private static final int FACTOR = 10;
    private static final List<WindowKind> WINDOWS =
            List.of(WindowKind.BM25, WindowKind.LINKS, WindowKind.LINKS_MENTIONS);

    void print() {
        PassageIndex large = new PassageIndex(index.cluster(), "ten-times-the-documents");
        large.load(Padding.times(FACTOR, set.documents()));
        PassageIndex sharded = new PassageIndex(index.cluster(), "ten-shards");
        sharded.loadInShards(set.documents(), FACTOR);
        List<PassageIndex> indices = List.of(index, large, sharded);

        List<Contender> contenders = new ArrayList<>();
        for (PassageIndex each : indices) {
            contenders.add(Contender.searching("plain", each, Searches::plain));
            WINDOWS.forEach(window -> contenders.add(
                    Contender.searching(window.label(), each, query -> Searches.gated(window, Mode.NEVER, query))));
        }
        Iterator<Times> times =
                new Race(contenders, queries).warm("Scale", searches).values().iterator();

        out.println("\n## Scale: medians in ms, each column beyond the one before, with no LLM\n");
        Grid grid = new Grid("Index", ">Plain", ">The clause adds", ">Links add", ">Mentions add");
        for (PassageIndex each : indices) {
            List<String> row = new ArrayList<>(List.of(each.name()));
            double before = 0;
            for (int column = 0; column <= WINDOWS.size(); column++) {
                double median = times.next().median();
                row.add(Grid.format("%.2f", median - before));
                before = median;
            }
            grid.add(row.toArray(String[]::new));
        }
        grid.print(out);
    }
}
