// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench;

import io.gaterr.cli.cluster.LocalNode;
import io.gaterr.cli.cluster.NodeBuilder;
import io.gaterr.cli.cluster.Zips;
import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.data.DefaultReranker;
import io.gaterr.cli.data.PassageIndex;
import io.gaterr.cli.data.WindowKind;
import io.gaterr.cli.files.TraceFile;
import io.gaterr.cli.replay.ReplayServer;
import io.gaterr.encoder.CachingEncoder;
import io.gaterr.encoder.Encoder;
import io.gaterr.encoder.EncoderUnavailableException;
import io.gaterr.encoder.OnnxEncoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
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
        description = "Measures each kind of window, reranked and distilled, and what the gate skips.")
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
            description = "Any of bm25, knn, links, knn_links, links_mentions and knn_links_mentions. Default: all.")
    private List<WindowKind> windows = List.of(WindowKind.values());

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

    @Option(
            names = "--vectors",
            paramLabel = "DIR",
            description = "Where the encoder's vectors are kept between runs. Default: target/vectors.")
    private Path vectors = Zips.buildFolder().orElse(Path.of("target")).resolve("vectors");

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
        try (OnnxEncoder onnx = OnnxEncoder.bundled()) {
            Encoder encoder = CachingEncoder.onDisk(onnx, vectors);
            List<Run> runs = search(sets, encoder);
            new WindowReport(runs, encoder).print(spec.commandLine().getOut(), cutoffs);
        } catch (EncoderUnavailableException e) {
            throw new IOException(e.getMessage(), e);
        }
        return 0;
    }

    /** The node is gone before any fitting starts. */
    private List<Run> search(List<Dataset> sets, Encoder encoder) throws IOException {
        boolean knn = windows.stream().anyMatch(WindowKind::needsVectors);
        NodeBuilder builder = knn ? zips.node().plugin(zips.knn()).heap("1g") : zips.node();
        List<Run> runs = new ArrayList<>();
        spec.commandLine().getErr().println("Starting a node.");
        try (ReplayServer replay = new ReplayServer(sets);
                LocalNode node = builder.start()) {
            DefaultReranker.replaying(replay.url()).applyTo(node.cluster());
            for (Dataset set : sets) {
                PassageIndex index = PassageIndex.of(node.cluster(), set);
                index.load(set.documents(), knn ? encoder : null);
                for (WindowKind window : EnumSet.copyOf(windows)) {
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
}
