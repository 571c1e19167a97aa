// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench.speed;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.cluster.ClusterException;
import io.gaterr.cli.cluster.LocalNode;
import io.gaterr.cli.cluster.NodeBuilder;
import io.gaterr.cli.cluster.Zips;
import io.gaterr.cli.console.Grid;
import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.data.DefaultReranker;
import io.gaterr.cli.data.KeptVectors;
import io.gaterr.cli.data.PassageIndex;
import io.gaterr.cli.files.Queries;
import io.gaterr.cli.files.Query;
import io.gaterr.cli.files.TextFile;
import io.gaterr.cli.replay.ReplayServer;
import io.gaterr.encoder.OnnxEncoder;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Starts the nodes that the parts of the speed benchmark need, and runs those parts. */
@Command(name = "speed", description = "Times searches with and without the clause, and weighs an idle node.")
public final class SpeedCommand implements Callable<Integer> {
    private static final Duration LLM_DELAY = Duration.ofSeconds(1);

    private enum Part {
        LATENCY,
        END_TO_END,
        NO_CLAUSE,
        SCALE,
        ENCODER,
        MEMORY
    }

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "A BEIR folder with llm-scores.jsonl. The queries of its traffic.jsonl are timed, if it"
                    + " has one.")
    private Path data;

    @Option(
            names = "--parts",
            split = ",",
            paramLabel = "PART",
            description = "Any of latency, end_to_end, no_clause, scale, encoder and memory. Default: all.")
    private List<Part> parts = List.of(Part.values());

    @Option(
            names = "--searches",
            paramLabel = "N",
            description = "Timed for each contender. Default: ${DEFAULT-VALUE}.")
    private int searches = 2000;

    @Mixin
    private KeptVectors vectors;

    @Mixin
    private Zips zips;

    @Override
    public Integer call() throws IOException {
        if (searches < 1) {
            throw new IllegalArgumentException("--searches must be 1 or more");
        }
        Dataset set = Dataset.readRecorded(List.of(data)).get(0);
        Path traffic = data.resolve("traffic.jsonl");
        List<String> queries = (Files.exists(traffic) ? Queries.read(TextFile.read(traffic)) : set.queries())
                .stream().map(Query::text).toList();
        if (parts.stream().anyMatch(part -> part != Part.MEMORY && part != Part.NO_CLAUSE)) {
            try (LocalNode node = withPlugin(bare()).start()) {
                time(node.cluster(), set, queries);
            }
        }
        if (parts.contains(Part.NO_CLAUSE)) {
            timeWithoutClause(set, queries);
        }
        if (parts.contains(Part.MEMORY)) {
            weigh();
        }
        return 0;
    }

    private void time(Cluster cluster, Dataset set, List<String> queries) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PassageIndex index = index(cluster, set);
        Latency latency = new Latency(index, queries, searches, out);
        try (ReplayServer instant = new ReplayServer(List.of(set));
                ReplayServer slow = new ReplayServer(List.of(set), 0, LLM_DELAY)) {
            DefaultReranker.replaying(instant.url()).applyTo(cluster);
            if (parts.contains(Part.LATENCY)) {
                latency.printOverhead();
            }
            if (parts.contains(Part.SCALE)) {
                new Scale(index, set, queries, Math.max(1, searches / 2), out).print();
            }
            if (parts.contains(Part.ENCODER)) {
                try (OnnxEncoder encoder = OnnxEncoder.bundled()) {
                    new EncoderCost(cluster, set, queries, searches, out).print(encoder, vectors.around(encoder));
                }
            }
            if (parts.contains(Part.END_TO_END)) {
                DefaultReranker.replaying(slow.url()).applyTo(cluster);
                latency.printEndToEnd(LLM_DELAY);
            }
        }
        JsonNode failures =
                cluster.call("GET", "/_plugins/_gaterr/stats").node().at("/total/failures");
        if (failures.valueStream().anyMatch(count -> count.asLong() > 0)) {
            throw new ClusterException("these figures do not count, since searches fell back: " + failures);
        }
    }

    /** On new nodes that all get the same searches, since what a JVM has run shapes the code that it compiles. */
    private void timeWithoutClause(Dataset set, List<String> queries) throws IOException {
        try (LocalNode first = bare().start();
                LocalNode ours = withPlugin(bare()).start();
                LocalNode second = bare().start()) {
            new Latency(
                            index(ours.cluster(), set),
                            queries,
                            searches,
                            spec.commandLine().getOut())
                    .printBeside(List.of(index(first.cluster(), set), index(second.cluster(), set)));
        }
    }

    private static PassageIndex index(Cluster cluster, Dataset set) {
        PassageIndex index = PassageIndex.of(cluster, set);
        index.load(set.documents());
        return index;
    }

    private void weigh() throws IOException {
        Grid grid = new Grid("Idle node", ">Live heap, MB", ">Resident, MB");
        try (LocalNode node = bare().start()) {
            Footprint.of(node).addTo(grid, "without the plugin");
        }
        try (LocalNode node = withPlugin(bare()).start()) {
            Footprint.of(node).addTo(grid, "with the plugin");
            node.cluster().call("POST", "/_ingest/pipeline/_simulate", """
                    {"pipeline": {"processors": [{"gaterr_embed": {"text_fields": ["text"], "vector_field": "vec"}}]},
                     "docs": [{"_source": {"text": "Loads the encoder."}}]}""");
            Footprint.of(node).addTo(grid, "with the encoder loaded");
        }
        spec.commandLine().getOut().println("\n## Memory\n");
        grid.print(spec.commandLine().getOut());
    }

    private NodeBuilder bare() throws IOException {
        NodeBuilder node =
                LocalNode.builder(zips.distribution()).optimizing().heap("1g").jvmOption("-XX:+AlwaysPreTouch");
        return parts.contains(Part.ENCODER) ? node.plugin(zips.knn()) : node;
    }

    /** With no caches, since the same queries come again and again. */
    private NodeBuilder withPlugin(NodeBuilder node) throws IOException {
        return node.plugin(zips.plugin())
                .setting("plugins.gaterr.encoder.cache_size", "0b")
                .setting(DefaultReranker.PREFIX + "cache.size", "0");
    }
}
