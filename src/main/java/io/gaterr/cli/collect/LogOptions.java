// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.collect;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.files.TraceJournal;
import io.gaterr.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which records of the decision log to take traces from. */
final class LogOptions {
    @Option(
            names = "--from-log",
            required = true,
            description = "Take the traces from the cluster's decision log, with no LLM spend.")
    @SuppressWarnings("unused") // It only chooses this group of options.
    private boolean fromLog;

    @Option(
            names = "--since",
            paramLabel = "TIME",
            description = "Only records this recent, such as 12h or 7d, or from this time on, such as"
                    + " 2026-03-01T12:00:00Z.")
    private @Nullable String since;

    @Option(names = "--policy", paramLabel = "NAME", description = "Only searches under this policy.")
    private @Nullable String policy;

    /** Adds the traces that the file lacks. */
    void collect(Cluster cluster, Path file, PrintWriter out, PrintWriter err) throws IOException {
        LogReader log = new LogReader(cluster, filters());
        log.checkHasTraces();
        try (TraceJournal journal = TraceJournal.open(file)) {
            LogCollector collector = new LogCollector(journal);
            log.read(collector::add);
            collector.report(file, out, err);
        }
    }

    private ArrayNode filters() {
        ArrayNode filters = Json.array();
        if (since != null) {
            filters.addObject().putObject("range").putObject("@timestamp").put("gte", start(since.strip()));
        }
        if (policy != null) {
            filters.addObject().putObject("term").put("policy", policy);
        }
        return filters;
    }

    /** An age is left to the cluster, whose clock stamped the records. */
    private static String start(String since) {
        if (since.matches("\\d{1,6}[smhdw]")) {
            return "now-" + since;
        }
        try {
            return since.contains("T")
                    ? OffsetDateTime.parse(since).toInstant().toString()
                    : LocalDate.parse(since).toString();
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(
                    "--since must be like 12h, 7d, 2026-03-01 or 2026-03-01T12:00:00Z, but is [" + since + "]", e);
        }
    }
}
