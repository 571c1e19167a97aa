// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.collect;

import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.files.Qrels;
import io.gaterr.cli.files.Queries;
import io.gaterr.cli.files.Query;
import io.gaterr.cli.files.RequestTemplate;
import io.gaterr.cli.files.TextFile;
import io.gaterr.cli.files.TraceJournal;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which queries to run, and how. */
final class QueryOptions {
    private static final int MAX_CONCURRENCY = 256;

    @Option(names = "--index", required = true, paramLabel = "NAME", description = "An index, an alias or a pattern.")
    private String index;

    @Option(
            names = "--queries",
            required = true,
            paramLabel = "FILE",
            description = "JSON Lines, CSV, TSV, or one query a line.")
    private Path queriesFile;

    @Option(
            names = "--qrels",
            paramLabel = "FILE",
            description = "Judgements, as BEIR TSV or TREC qrels. Training needs none.")
    private @Nullable Path qrelsFile;

    @Option(
            names = "--request",
            paramLabel = "FILE",
            description = "Your search body, with {{query}} in a string, with or without the gaterr clause.")
    private @Nullable Path requestFile;

    @Option(
            names = "--fields",
            split = ",",
            paramLabel = "FIELD",
            description = "Without --request, the fields of a multi_match query. Default: title,text.")
    private @Nullable List<String> fields;

    @Option(
            names = "--concurrency",
            paramLabel = "N",
            defaultValue = "4",
            description = "Searches at a time. Default: 4.")
    private int concurrency;

    /** Reads every input before the first search, and tells whether all queries got their trace. */
    boolean collect(Cluster cluster, Path file, PrintWriter out, PrintWriter err) throws IOException {
        if (concurrency < 1 || concurrency > MAX_CONCURRENCY) {
            throw new IllegalArgumentException("--concurrency must be from 1 to " + MAX_CONCURRENCY);
        }
        List<Query> queries = Queries.read(TextFile.read(queriesFile));
        Qrels qrels = qrelsFile == null ? Qrels.NONE : Qrels.readFor(queries, TextFile.read(qrelsFile));
        TracingSearch search = new TracingSearch(cluster, index, request());
        Tally tally = new Tally();
        try (TraceJournal journal = TraceJournal.open(file)) {
            new Collector(search, qrels, journal, tally).collect(queries, concurrency);
        }
        return tally.report(queries.size(), file, out, err);
    }

    private RequestTemplate request() throws IOException {
        if (requestFile == null) {
            return RequestTemplate.matching(
                    fields == null
                            ? List.of("title", "text")
                            : fields.stream().map(String::strip).toList());
        } else if (fields != null) {
            throw new IllegalArgumentException("give --request or --fields, not both");
        }
        return RequestTemplate.read(TextFile.read(requestFile));
    }
}
