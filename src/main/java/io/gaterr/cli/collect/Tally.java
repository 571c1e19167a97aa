// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.collect;

import io.gaterr.cli.console.Grid;
import io.gaterr.cli.files.Query;
import io.gaterr.flow.Trace;
import io.gaterr.ranking.Order;
import io.gaterr.rerank.Usage;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** How a collection is going. Its threads share one. */
final class Tally {
    /** So many failures in a row mean that the rest would fail too. */
    private static final int PATIENCE = 10;

    private static final int SHOWN = 10;

    private final List<String> failures = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private Usage usage = Usage.NONE;
    private int recorded;
    private int reused;
    private int empty;
    private int judged;
    private int reachable;
    private int failuresInARow;

    /** A trace that is now in the file; one that is not fresh cost nothing in this run. */
    synchronized void traced(Trace trace, boolean fresh) {
        if (fresh) {
            recorded++;
            failuresInARow = 0;
            usage = usage.plus(trace.usage());
        } else {
            reused++;
        }
        judged += trace.isJudged() ? 1 : 0;
        reachable += trace.findsTarget(
                        Order.merged(trace.window().size()), trace.window().size())
                ? 1
                : 0;
    }

    synchronized void foundNothing(int queries) {
        empty += queries;
    }

    synchronized void failed(List<Query> queries, String cause) {
        failuresInARow++;
        for (Query query : queries) {
            failures.add((query.id().isEmpty() ? "" : query.id() + " ") + "\"" + Grid.fit(query.text(), 60) + "\": "
                    + cause);
        }
    }

    synchronized void warn(String warning) {
        warnings.add(warning);
    }

    synchronized boolean hopeless() {
        return failuresInARow >= PATIENCE;
    }

    /** Prints the outcome, and tells whether every query with hits now has its trace. */
    synchronized boolean report(int queries, Path file, PrintWriter out, PrintWriter err) {
        out.println(Grid.format(
                "%d of %d queries are in %s: %d new, %d needed no call. This run took %d tokens and $%.4f.",
                recorded + reused,
                queries,
                file,
                recorded,
                reused,
                usage.promptTokens() + usage.completionTokens(),
                usage.costUsd()));
        if (empty > 0) {
            out.println(empty + " had nothing to rank, and so have no trace.");
        }
        if (judged > 0) {
            out.println(judged + " are judged, and " + reachable + " of those have a target in their window."
                    + (reachable == 0 ? " Do the judgements use this index's ids?" : ""));
        }
        warnings.stream().limit(SHOWN).forEach(warning -> err.println("gaterr: warning: " + warning));
        failures.stream().limit(SHOWN).forEach(failure -> err.println("gaterr: failed: " + failure));
        int untried = queries - recorded - reused - empty - failures.size();
        if (failures.size() + untried > 0) {
            err.println("gaterr: " + failures.size() + " failed and " + untried
                    + " were not tried. Run the same command again to do only those.");
        } else if (recorded + reused == 0) {
            err.println("gaterr: no query found anything to rank. Check --index, and --fields or --request.");
        }
        return failures.isEmpty() && untried == 0 && recorded + reused > 0;
    }
}
