// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench.speed;

import static java.util.Objects.requireNonNull;

import io.gaterr.cli.console.Bars;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import me.tongfei.progressbar.ProgressBar;

/** Times contenders on the same queries, in turns, so that whatever disturbs the machine disturbs all alike. */
final class Race {
    private final List<Contender> contenders;
    private final List<String> queries;
    private final Random random = new Random(0);

    /** Of searches that ran side by side. */
    record Load(Times times, double perSecond) {}

    Race(List<Contender> contenders, List<String> queries) {
        this.contenders = contenders;
        this.queries = queries;
    }

    /** One search at a time. Each query goes to every contender, in a new order each time. */
    Map<Contender, Times> inTurns(String task, int searches) {
        Map<Contender, List<Long>> nanos = new LinkedHashMap<>();
        contenders.forEach(contender -> nanos.put(contender, new ArrayList<>()));
        List<Contender> order = new ArrayList<>(contenders);
        try (ProgressBar bar = Bars.start(task, searches)) {
            for (String query : queries(searches)) {
                Collections.shuffle(order, random);
                order.forEach(contender -> requireNonNull(nanos.get(contender)).add(contender.time(query)));
                bar.step();
            }
        }
        Map<Contender, Times> times = new LinkedHashMap<>();
        nanos.forEach((contender, each) -> times.put(contender, new Times(each)));
        return times;
    }

    /** Warms up for as many searches as it then times. */
    Map<Contender, Times> warm(String task, int searches) {
        inTurns("Warming up", searches);
        return inTurns(task, searches);
    }

    /** With several clients at once. The contenders take turns by rounds. */
    Map<Contender, Load> underLoad(int clients, int rounds, int searchesPerRound) {
        Map<Contender, List<Long>> nanos = new HashMap<>();
        Map<Contender, Long> elapsed = new HashMap<>();
        ExecutorService pool = Executors.newFixedThreadPool(clients);
        try (ProgressBar bar = Bars.start(clients + " clients", (long) rounds * contenders.size())) {
            for (int round = 0; round < rounds; round++) {
                for (Contender contender : contenders) {
                    long start = System.nanoTime();
                    List<CompletableFuture<Long>> searches = queries(searchesPerRound).stream()
                            .map(query -> CompletableFuture.supplyAsync(() -> contender.time(query), pool))
                            .toList();
                    nanos.computeIfAbsent(contender, first -> new ArrayList<>())
                            .addAll(searches.stream()
                                    .map(CompletableFuture::join)
                                    .toList());
                    elapsed.merge(contender, System.nanoTime() - start, Long::sum);
                    bar.step();
                }
            }
        } finally {
            pool.shutdownNow();
        }
        Map<Contender, Load> loads = new LinkedHashMap<>();
        for (Contender contender : contenders) {
            List<Long> each = requireNonNull(nanos.get(contender));
            loads.put(contender, new Load(new Times(each), each.size() * 1e9 / requireNonNull(elapsed.get(contender))));
        }
        return loads;
    }

    private List<String> queries(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> queries.get(i % queries.size()))
                .toList();
    }
}
