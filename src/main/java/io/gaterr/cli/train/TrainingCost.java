// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.train;

import io.gaterr.encoder.Encoder;
import io.gaterr.flow.Trace;
import io.gaterr.flow.TraceFormat;
import io.gaterr.json.Json;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Rule;
import io.gaterr.train.Progress;
import io.gaterr.train.Recipe;
import io.gaterr.train.Trainer;
import io.gaterr.train.TrainingOptions;
import io.gaterr.train.report.Figures;
import io.gaterr.train.report.Table;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Measures the time and the heap that training takes, and how they grow with the traces. */
final class TrainingCost implements Progress {
    private static final int GROWTH = 10;

    private final long heapBefore = liveHeap();
    private final long cpuBefore = cpuNanos();
    private final long start = System.nanoTime();
    private long mostHeap;
    private long nanosWeighing;

    private record Cost(double seconds, double cpuSeconds, double megabytes) {
        Cost over(Cost other) {
            return new Cost(seconds / other.seconds, cpuSeconds / other.cpuSeconds, megabytes / other.megabytes);
        }

        List<String> row(String name) {
            return List.of(
                    name, Figures.decimal(seconds, 1), Figures.decimal(cpuSeconds, 1), Figures.decimal(megabytes, 1));
        }
    }

    private TrainingCost() {}

    static Table table(List<Trace> traces, Encoder encoder) {
        Cost cold = of(progress -> train(traces, 1, progress));
        Cost warm = of(progress -> train(traces, 1, progress));
        Cost large = of(progress -> train(traces, GROWTH, progress));
        TrainingOptions paper = TrainingOptions.defaults(Harm.TARGET).withRecipe(Recipe.PAPER);
        Cost grid = of(progress -> new Trainer(traces, paper, encoder, progress)
                .compare(List.of(Harm.TARGET), List.of(Rule.COVERAGE, Rule.BUDGET)));
        return new Table(
                "Training on " + Runtime.getRuntime().availableProcessors() + " cores",
                List.of("Work", "Seconds", "CPU seconds", "Live heap, MB"),
                List.of(
                        cold.row("train, " + traces.size() + " traces"),
                        warm.row("the same again"),
                        large.row("train, " + GROWTH * traces.size() + " traces"),
                        large.over(warm).row("ratio of the last two"),
                        grid.row("the paper's whole grid")));
    }

    /** Weighs the heap between folds, off the clock. */
    @Override
    public void at(int done, int total) {
        long paused = System.nanoTime();
        mostHeap = Math.max(mostHeap, liveHeap() - heapBefore);
        nanosWeighing += System.nanoTime() - paused;
    }

    private static Cost of(Consumer<Progress> work) {
        TrainingCost meter = new TrainingCost();
        work.accept(meter);
        return new Cost(
                (System.nanoTime() - meter.start - meter.nanosWeighing) / 1e9,
                (cpuNanos() - meter.cpuBefore) / 1e9,
                meter.mostHeap / 1e6);
    }

    /** Each copy is parsed anew and has a query of its own, so that it costs what a new trace does. */
    private static void train(List<Trace> traces, int copies, Progress progress) {
        List<Trace> all = new ArrayList<>();
        for (int copy = 0; copy < copies; copy++) {
            for (Trace trace : traces) {
                String line = TraceFormat.write(trace.labelled("", Set.of()))
                        .put("query", trace.query() + " " + copy)
                        .toString();
                all.add(TraceFormat.read(Json.parse(line)));
            }
        }
        new Trainer(all, TrainingOptions.defaults(Harm.TEACHER), null, progress).train();
    }

    private static long liveHeap() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return memory.getHeapMemoryUsage().getUsed();
    }

    private static long cpuNanos() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toNanos();
    }
}
