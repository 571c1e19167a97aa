// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench.speed;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.cluster.ClusterException;
import io.gaterr.cli.cluster.LocalNode;
import io.gaterr.cli.cluster.NodeBuilder;
import io.gaterr.cli.cluster.Zips;
import io.gaterr.cli.console.Bars;
import io.gaterr.cli.console.Grid;
import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.data.DefaultReranker;
import io.gaterr.cli.data.PassageIndex;
import io.gaterr.cli.data.WindowKind;
import io.gaterr.cli.replay.ReplayServer;
import io.gaterr.flow.Mode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Shows that searches which wait for the LLM hold up neither each other nor a plain search. */
@Command(
        name = "concurrency",
        description = "Times a burst of searches that wait for a slow LLM, and a plain search meanwhile.")
public final class ConcurrencyCommand implements Callable<Integer> {
    private static final Duration LLM_DELAY = Duration.ofSeconds(1);
    private static final int MAX_SEARCHES = 1000;
    private static final int PLAIN_WARM_UP = 10;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "A BEIR folder with llm-scores.jsonl. Default: the sample.")
    private @Nullable Path data;

    @Option(names = "--searches", paramLabel = "N", description = "In each burst. Default: ${DEFAULT-VALUE}.")
    private int searches = 500;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "Bursts that are timed, after as many to warm up. Default: ${DEFAULT-VALUE}.")
    private int rounds = 10;

    @Mixin
    private Zips zips;

    /** The nanoseconds of each kind of search, or of a whole burst. */
    private record Round(long one, long burst, List<Long> plainIdle, List<Long> plainBusy) {}

    @Override
    public Integer call() throws IOException {
        if (searches < 1 || searches > MAX_SEARCHES || rounds < 1) {
            throw new IllegalArgumentException(
                    "--searches must be from 1 to " + MAX_SEARCHES + ", and --rounds 1 or more");
        }
        Dataset set = data == null
                ? Dataset.sample()
                : Dataset.readRecorded(List.of(data)).get(0);
        // Numbered, since searches for the same text would share a call.
        List<String> queries = IntStream.range(0, searches)
                .mapToObj(i -> set.queries().get(i % set.queries().size()).text() + " " + i)
                .toList();
        NodeBuilder builder = zips.node()
                .optimizing()
                .heap("1g")
                .setting(DefaultReranker.PREFIX + "cache.size", "0")
                .setting(DefaultReranker.PREFIX + "max_in_flight", Integer.toString(searches));
        ExecutorService clients = Executors.newCachedThreadPool();
        try (LocalNode node = builder.start();
                ReplayServer llm = new ReplayServer(List.of(set), 0, LLM_DELAY)) {
            PassageIndex index = PassageIndex.of(node.cluster(), set);
            index.load(set.documents());
            DefaultReranker.replaying(llm.url()).applyTo(node.cluster());
            List<Round> all = run(index, queries, clients);
            check(node.cluster(), (long) all.size() * (searches + 1));
            print(all.subList(rounds, all.size()));
        } finally {
            clients.shutdownNow();
        }
        return 0;
    }

    private List<Round> run(PassageIndex index, List<String> queries, Executor clients) {
        Contender plain = Contender.searching("plain", index, Searches::plain);
        Contender invoked =
                Contender.searching("invoked", index, query -> Searches.gated(WindowKind.BM25, Mode.ALWAYS, query));
        new Race(List.of(plain), queries).inTurns("Warming up", PLAIN_WARM_UP * searches);
        List<Round> all = new ArrayList<>();
        try (ProgressBar bar = Bars.start("Bursts", 2L * rounds)) {
            while (all.size() < 2 * rounds) {
                all.add(round(plain, invoked, queries, clients));
                bar.step();
            }
        }
        return all;
    }

    private static Round round(Contender plain, Contender invoked, List<String> queries, Executor clients) {
        long one = invoked.time(queries.get(0));
        List<Long> idle = queries.stream().map(plain::time).toList();
        long start = System.nanoTime();
        CompletableFuture<Long> burst = CompletableFuture.allOf(queries.stream()
                        .map(query -> CompletableFuture.runAsync(() -> invoked.time(query), clients))
                        .toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> System.nanoTime() - start);
        List<Long> busy = new ArrayList<>();
        do {
            busy.add(plain.time(queries.get(busy.size() % queries.size())));
        } while (!burst.isDone());
        return new Round(one, burst.join(), idle, busy);
    }

    /** A search that fell back did not wait, and would flatter the figures. */
    private static void check(Cluster cluster, long invoked) {
        JsonNode total = cluster.call("GET", "/_plugins/_gaterr/stats").node().path("total");
        if (total.path("llm_calls").asLong() < invoked
                || total.path("failures").valueStream().anyMatch(count -> count.asLong() > 0)) {
            throw new ClusterException(
                    "these figures do not count, since not every search waited for a call of its own: " + total);
        }
    }

    private void print(List<Round> timed) {
        Grid grid = new Grid("Search", ">Timed", ">p50 ms", ">p99 ms", ">p50 / row above");
        addPair(
                grid,
                "one invoked",
                new Times(timed.stream().map(Round::one).toList()),
                searches + " invoked at once, until the last ends",
                new Times(timed.stream().map(Round::burst).toList()));
        addPair(
                grid,
                "plain, idle node",
                new Times(timed.stream()
                        .flatMap(round -> round.plainIdle().stream())
                        .toList()),
                "plain, during the burst",
                new Times(timed.stream()
                        .flatMap(round -> round.plainBusy().stream())
                        .toList()));
        grid.print(spec.commandLine().getOut());
    }

    private static void addPair(Grid grid, String calmName, Times calm, String busyName, Times busy) {
        add(grid, calmName, calm, "");
        add(grid, busyName, busy, Grid.format("%.2f", busy.median() / calm.median()));
    }

    private static void add(Grid grid, String name, Times times, String ratio) {
        grid.add(
                name,
                Integer.toString(times.nanos().size()),
                Grid.format("%.2f", times.median()),
                Grid.format("%.2f", times.millisAt(99)),
                ratio);
    }
}
