// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.console;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import picocli.CommandLine.Help.Ansi;

/** Progress bars on standard error: redrawn in place on a terminal, and a line now and then in a log. */
public final class Bars {
    private static final int WIDTH = 79;

    private Bars() {}

    public static ProgressBar start(String task, long steps) {
        boolean terminal = Ansi.AUTO.enabled();
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(steps)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(terminal ? 200 : 30_000)
                .setConsumer(
                        terminal
                                ? new ConsoleProgressBarConsumer(System.err, WIDTH)
                                : new DelegatingProgressBarConsumer(System.err::println, WIDTH))
                .build();
    }

    /** The results of some work on each item, in order, done on this many threads under a bar. */
    public static <T, R> List<R> map(String task, List<T> items, int threads, Function<T, R> work) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (ProgressBar bar = start(task, items.size())) {
            List<CompletableFuture<R>> results = items.stream()
                    .map(item -> CompletableFuture.supplyAsync(() -> work.apply(item), pool))
                    .toList();
            List<R> done = new ArrayList<>();
            for (CompletableFuture<R> result : results) {
                done.add(result.join());
                bar.step();
            }
            return done;
        } finally {
            pool.shutdownNow();
        }
    }
}
