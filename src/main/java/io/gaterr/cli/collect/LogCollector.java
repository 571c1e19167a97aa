// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.collect;

import io.gaterr.cli.console.Grid;
import io.gaterr.cli.files.TraceJournal;
import io.gaterr.flow.Trace;
import io.gaterr.json.JsonValue;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Adds the decision log's traces to a file, each once. A trace goes by the id of its record. */
final class LogCollector {
    private static final String ORIGIN = "log";

    private final TraceJournal journal;
    private final Set<String> inFile = new HashSet<>();
    private final Set<String> policies = new TreeSet<>();
    private int audited;
    private int served;
    private int added;
    private double searches;

    LogCollector(TraceJournal journal) {
        this.journal = journal;
        journal.requireOrigin(ORIGIN);
        journal.earlier()
                .forEach(json -> inFile.add(json.find("id").map(JsonValue::id).orElse("")));
    }

    void add(List<LogReader.Entry> entries) {
        List<Trace> fresh = new ArrayList<>();
        for (LogReader.Entry entry : entries) {
            policies.add(entry.policy());
            audited += entry.audit() ? 1 : 0;
            served += entry.audit() ? 0 : 1;
            searches += entry.trace().weight();
            if (inFile.add(entry.id())) {
                fresh.add(entry.trace().labelled(entry.id(), Set.of()));
            }
        }
        journal.append(fresh, ORIGIN);
        added += fresh.size();
    }

    void report(Path file, PrintWriter out, PrintWriter err) {
        out.println(Grid.format(
                "The log has %d traces, %d of them from audits, which stand for %.0f searches. %d are"
                        + " new, and %s now holds %d.",
                audited + served,
                audited,
                searches,
                added,
                file,
                journal.earlier().size() + added));
        if (served == 0) {
            err.println("gaterr: warning: all are of searches that the gate skipped. If it invoked others, a"
                    + " policy trained on these alone "
                    + "would be biased: raise plugins.gaterr.log.sample_rate");
        }
        if (policies.size() > 1) {
            err.println("gaterr: warning: they come from the policies " + policies
                    + ", whose windows may differ. --policy picks one");
        }
    }
}
