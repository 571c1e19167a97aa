// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.collect;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.console.Bars;
import io.gaterr.cli.files.Qrels;
import io.gaterr.cli.files.Query;
import io.gaterr.cli.files.TraceJournal;
import io.gaterr.flow.Trace;
import io.gaterr.flow.TraceFormat;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ProgressBar;

/** Brings a trace file up to date with a list of queries, searching once for each text that the file lacks. */
final class Collector {

    private static final Duration GRACE = Duration.ofSeconds(30);

    private final TracingSearch search;
    private final Qrels qrels;
    private final TraceJournal journal;
    private final Tally tally;
    private volatile boolean stopping;

    Collector(TracingSearch search, Qrels qrels, TraceJournal journal, Tally tally) {
        this.search = search;
        this.qrels = qrels;
        this.journal = journal;
        this.tally = tally;
    }

    void collect(List<Query> queries, int concurrency) throws IOException {
        Collection<List<Query>> missing = resume(queries);
        ExecutorService pool = Executors.newFixedThreadPool(concurrency);
        Thread hook = new Thread(() -> drain(pool));
        Runtime.getRuntime().addShutdownHook(hook);
        try (ProgressBar bar = Bars.start("Collecting", missing.size())) {
            List<CompletableFuture<Void>> searches = new ArrayList<>();
            for (List<Query> repeats : missing) {
                searches.add(CompletableFuture.runAsync(() -> record(repeats, bar), pool));
            }
            searches.forEach(CompletableFuture::join);
        } finally {
            drain(pool);
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException shuttingDown) {
                // The hook is waiting for the same searches.
            }
        }
    }

    /** Calls under way are paid for, so Ctrl-C or a failure waits until they are recorded. */
    private void drain(ExecutorService pool) {
        stopping = true;
        pool.shutdown();
        try {
            pool.awaitTermination(GRACE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Uses the file's traces as far as they go, and returns the other queries, grouped by text. */
    private Collection<List<Query>> resume(List<Query> queries) throws IOException {
        journal.requireOrigin(search.fingerprint());
        Map<String, Trace> byQuestion = new HashMap<>();
        Map<Query, Integer> inFile = new HashMap<>();
        Map<String, String> questionById = new HashMap<>();
        List<JsonValue> relabelled = new ArrayList<>();
        for (JsonValue json : journal.earlier()) {
            Trace trace = TraceFormat.read(json);

            byQuestion.put(trace.query(), trace);
            inFile.merge(new Query(trace.id(), trace.query()), 1, Integer::sum);
            questionById.put(trace.id(), trace.query());
            relabelled.add(relabel(json, trace));
        }
        for (Query query : queries) {
            if (!query.id().isEmpty()
                    && !questionById
                            .getOrDefault(query.id(), search.question(query))
                            .equals(search.question(query))) {
                throw journal.error("its query [" + query.id()
                        + "] has another text. Give --out a new file, or the query a new id");
            }
        }
        if (!relabelled.equals(journal.earlier())) {
            journal.replace(relabelled);
        }
        Map<String, List<Query>> missing = new LinkedHashMap<>();
        for (Query query : queries) {
            String question = search.question(query);
            Trace paid = byQuestion.get(question);
            if (paid == null) {
                missing.computeIfAbsent(question, text -> new ArrayList<>()).add(query);
            } else if (inFile.merge(new Query(query.id(), question), -1, Integer::sum) < 0) {
                append(paid, query, false);
            } else {
                tally.traced(paid.labelled(query.id(), qrels.of(query)), false);
            }
        }
        return missing.values();
    }

    /** Judgements can come after the traces, and cost no call. */
    private JsonValue relabel(JsonValue json, Trace trace) {
        if (qrels.relevant().isEmpty()) {
            return json;
        }
        ObjectNode copy = json.node().deepCopy();
        copy.set("targets", Json.arrayOf(qrels.of(new Query(trace.id(), trace.query()))));
        return new JsonValue(copy, "");
    }

    private void record(List<Query> repeats, ProgressBar bar) {
        if (stopping || tally.hopeless()) {
            return;
        }
        try {
            TracingSearch.Result result = search.run(repeats.get(0));
            if (result instanceof TracingSearch.Traced traced) {
                traced.warnings().forEach(tally::warn);
                for (int i = 0; i < repeats.size(); i++) {
                    append(traced.trace(), repeats.get(i), i == 0);
                }
            } else if (result instanceof TracingSearch.Failed failed) {
                tally.failed(repeats, failed.cause().strip());
            } else {
                tally.foundNothing(repeats.size());
            }
            bar.step();
        } catch (RuntimeException e) {
            stopping = true;
            throw e;
        }
    }

    private void append(Trace trace, Query query, boolean fresh) {
        Trace labelled = trace.labelled(query.id(), qrels.of(query));
        journal.append(List.of(labelled), search.fingerprint());
        tally.traced(labelled, fresh);
    }
}
