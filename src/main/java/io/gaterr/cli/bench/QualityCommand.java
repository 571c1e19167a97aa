// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench;

import io.gaterr.cli.cluster.LocalNode;
import io.gaterr.cli.cluster.NodeBuilder;
import io.gaterr.cli.cluster.Zips;
import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.data.DefaultReranker;
import io.gaterr.cli.data.KeptVectors;
import io.gaterr.cli.data.PassageIndex;
import io.gaterr.cli.data.WindowKind;
import io.gaterr.cli.files.TraceFile;
import io.gaterr.cli.replay.ReplayServer;
import io.gaterr.cli.train.GateBench;
import io.gaterr.encoder.Encoder;
import io.gaterr.encoder.EncoderUnavailableException;
import io.gaterr.encoder.OnnxEncoder;
import io.gaterr.flow.Trace;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Measures windows, orders and gates on judged collections with recorded scores. */
@Command(
        name = "quality",
        description = {
            "Measures each kind of window, reranked and distilled, and what the gate skips.",
            "With neither --windows nor --gate, it does all of both."
        })
final class QualityCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "A judged BEIR folder with llm-scores.jsonl, or a folder of such.")
    private Path data;

    @Option(
            names = "--windows",
            split = ",",
            paramLabel = "KIND",
            description = "Measure these windows: bm25, knn, links, knn_links, links_mentions, knn_links_mentions.")
    private Set<WindowKind> windows = EnumSet.noneOf(WindowKind.class);

    @Option(
            names = "--gate",
            split = ",",
            paramLabel = "PART",
            description = "Print these tables of the gate: paper, ours, transfer, timing.")
    private Set<GateBench.Part> parts = EnumSet.noneOf(GateBench.Part.class);

    @Option(
            names = "--seeds",
            split = ",",
            paramLabel = "N",
            defaultValue = "0,1,2",
            description = "The fold seeds of the gate's tables. Default: ${DEFAULT-VALUE}.")
    private List<Long> seeds;

    @Option(
            names = "--k",
            split = ",",
            paramLabel = "K",
            defaultValue = "1,5,10",
            description = "The cutoffs of the window tables. Default: ${DEFAULT-VALUE}.")
    private List<Integer> cutoffs;

    @Option(
            names = "--traces",
            paramLabel = "DIR",
            description = "Also write the traces here, as <window>/<set>.jsonl.")
    private @Nullable Path traces;

    @Mixin
    private KeptVectors vectors;

    @Mixin
    private Zips zips;

    @Override
    public Integer call() throws IOException {
        if (cutoffs.stream().anyMatch(k -> k < 1)) {
            throw new IllegalArgumentException("--k must be 1 or more");
        }
        List<Dataset> sets = Dataset.readRecorded(Dataset.foldersIn(data));
        for (Dataset set : sets) {
            if (!set.isJudged()) {
                throw new IllegalArgumentException(
                        set.name() + ": no judgements, which belong in qrels/lasthop.tsv or qrels/test.tsv");
            }
        }
        if (windows.isEmpty() && parts.isEmpty()) {
            windows = EnumSet.allOf(WindowKind.class);
            parts = EnumSet.allOf(GateBench.Part.class);
        }
        PrintWriter out = spec.commandLine().getOut();
        try (OnnxEncoder onnx = OnnxEncoder.bundled()) {
            Encoder encoder = vectors.around(onnx);
            List<Run> runs = search(sets, encoder);
            if (!windows.isEmpty()) {
                new WindowReport(
                                runs.stream()
                                        .filter(run -> windows.contains(run.window()))
                                        .toList(),
                                encoder)
                        .print(out, cutoffs);
            }
            if (!parts.isEmpty()) {
                new GateBench(tracesBySet(runs, WindowKind.BM25), tracesBySet(runs, WindowKind.LINKS), encoder, seeds)
                        .print(out, parts);
            }
        } catch (EncoderUnavailableException e) {
            throw new IOException(e.getMessage(), e);
        }
        return 0;
    }

    /** The node is gone before any fitting starts. */
    private List<Run> search(List<Dataset> sets, Encoder encoder) throws IOException {
        Set<WindowKind> needed = new TreeSet<>(windows);
        if (!parts.isEmpty()) {
            needed.addAll(List.of(WindowKind.BM25, WindowKind.LINKS));
        }
        boolean knn = needed.stream().anyMatch(WindowKind::needsVectors);
        NodeBuilder builder = knn ? zips.node().plugin(zips.knn()).heap("1g") : zips.node();
        List<Run> runs = new ArrayList<>();
        spec.commandLine().getErr().println("Starting a node.");
        try (ReplayServer replay = new ReplayServer(sets);
                LocalNode node = builder.start()) {
            DefaultReranker.replaying(replay.url()).applyTo(node.cluster());
            for (Dataset set : sets) {
                PassageIndex index = PassageIndex.of(node.cluster(), set);
                index.load(set.documents(), knn ? encoder : null);
                for (WindowKind window : needed) {
                    Run run = Run.of(set, window, index);
                    runs.add(run);
                    if (traces != null) {
                        TraceFile.write(traces.resolve(window.label()).resolve(set.name() + ".jsonl"), run.traces());
                    }
                }
            }
        }
        return runs;
    }

    private static Map<String, List<Trace>> tracesBySet(List<Run> runs, WindowKind window) {
        Map<String, List<Trace>> bySet = new LinkedHashMap<>();
        runs.stream()
                .filter(run -> run.window() == window)
                .forEach(run -> bySet.put(run.set().name(), run.traces()));
        return bySet;
    }
}
