// SPDX-License-Identifier: Apache-2.0
package io.gaterr.jmh;

import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.files.TraceFile;
import io.gaterr.features.Cutoff;
import io.gaterr.features.Evidence;
import io.gaterr.policy.Decision;
import io.gaterr.policy.Policies;
import io.gaterr.policy.Policy;
import io.gaterr.ranking.Hit;
import io.gaterr.ranking.Passage;
import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.SourceKind;
import io.gaterr.ranking.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** The default policy's work on a window of 20, whole and in parts. Each call takes another query, as a node does. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 5, time = 1)
public class DecisionBenchmark {
    private static final int WINDOW = 20;
    private static final int K = 5;

    /** So many of the sample's passages are as long as one of Wikipedia's paragraphs. */
    private static final int JOINED = 3;

    /** A file of traces to take the windows from, in place of the sample. */
    @Param("sample")
    public String traces;

    private final Policy policy = new Policies().get("default").policy();
    private final List<Case> cases = new ArrayList<>();
    private int turn;

    /** A query, with what each part of the work leaves for the next. */
    private record Case(String query, Window window, Cutoff cutoff, List<double[]> rows) {}

    @Setup
    public void load() throws IOException {
        if (!traces.equals("sample")) {
            TraceFile.read(Path.of(traces)).forEach(trace -> add(trace.query(), trace.window()));
            return;
        }
        Dataset sample = Dataset.sample();
        List<Dataset.Document> documents = new ArrayList<>(sample.documents());
        Random random = new Random(0);
        for (int i = 0; i < 500; i++) {
            Collections.shuffle(documents, random);
            add(sample.questions().get(i % sample.questions().size()).text(), windowOf(documents));
        }
    }

    @Benchmark
    public Decision whole() {
        Case next = next();
        return policy.decide(new Evidence(next.query(), next.window(), null), K);
    }

    @Benchmark
    public Evidence reading() {
        Case next = next();
        return new Evidence(next.query(), next.window(), null);
    }

    @Benchmark
    public void passageFeatures(Blackhole sink) {
        next().cutoff()
                .evidence()
                .candidates()
                .forEach(each -> sink.consume(policy.scorer().features().row(each)));
    }

    @Benchmark
    public void scorerTrees(Blackhole sink) {
        next().rows().forEach(row -> sink.consume(policy.scorer().trees().predict(row)));
    }

    @Benchmark
    public double gate() {
        return policy.cellFor(K).gate().pHarm(next().cutoff());
    }

    private Case next() {
        turn = (turn + 1) % cases.size();
        return cases.get(turn);
    }

    private void add(String query, Window window) {
        Evidence evidence = new Evidence(query, window, null);
        cases.add(new Case(
                query,
                window,
                policy.decide(evidence, K).cutoff(),
                evidence.candidates().stream()
                        .map(policy.scorer().features()::row)
                        .toList()));
    }

    private static Window windowOf(List<Dataset.Document> documents) {
        List<Hit> hits = new ArrayList<>();
        for (int rank = 0; rank < WINDOW; rank++) {
            List<Dataset.Document> parts = documents.subList(JOINED * rank, JOINED * (rank + 1));
            String text = parts.stream().map(Dataset.Document::text).collect(Collectors.joining(" "));
            hits.add(new Hit(
                    new Passage("sample", parts.get(0).id(), parts.get(0).title(), text), WINDOW - rank));
        }
        return new Window(List.of(new RankedList(SourceKind.FIRST_STAGE, hits)), hits);
    }
}
