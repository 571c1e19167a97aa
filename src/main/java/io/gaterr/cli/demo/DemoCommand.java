// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.Main;
import io.gaterr.cli.cluster.ClusterException;
import io.gaterr.cli.cluster.LocalNode;
import io.gaterr.cli.cluster.NodeBuilder;
import io.gaterr.cli.cluster.Zips;
import io.gaterr.cli.console.Bars;
import io.gaterr.cli.console.Grid;
import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.data.DefaultReranker;
import io.gaterr.cli.data.PassageIndex;
import io.gaterr.cli.files.Query;
import io.gaterr.cli.replay.ReplayServer;
import io.gaterr.flow.Clause;
import io.gaterr.json.JsonValue;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs a collection's questions through a node of its own, which is gone afterwards. */
@Command(
        name = "demo",
        description = "Starts a real node on loopback, indexes a sample, and shows what the gate does with its"
                + " questions.")
public final class DemoCommand implements Callable<Integer> {
    private static final int THREADS = 2;

    @Spec
    private CommandSpec spec;

    @Option(names = "--data", paramLabel = "DIR", description = "A BEIR folder. Default: a small invented collection.")
    private @Nullable Path data;

    @ArgGroup(exclusive = false)
    private @Nullable LlmOptions llm;

    @Option(names = "--limit", paramLabel = "N", description = "Run only the first N questions. Default: all.")
    private int limit = Integer.MAX_VALUE;

    @Option(
            names = "--rows",
            paramLabel = "N",
            defaultValue = "40",
            description = "Decisions to list. Default: ${DEFAULT-VALUE}.")
    private int rows;

    @Option(names = "--keep", description = "Leave the node up until Ctrl-C, and print a search to try.")
    private boolean keep;

    @Mixin
    private Zips zips;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (limit < 1 || rows < 1) {
            throw new IllegalArgumentException((limit < 1 ? "--limit" : "--rows") + " must be 1 or more");
        }
        Dataset set = data == null ? Dataset.sample() : Dataset.read(data);
        if (llm != null) {
            return run(set, llm.reranker(), () -> "The scores are the live model's.");
        } else if (set.scores().isEmpty()) {
            return run(
                    set,
                    null,
                    () -> "No LLM took part, as the folder has no llm-scores.jsonl. Name one with --llm-url and"
                            + " --model.");
        }
        try (ReplayServer replay = new ReplayServer(List.of(set))) {
            return run(
                    set,
                    DefaultReranker.replaying(replay.url()),
                    () -> Grid.format(
                            "No live LLM took part: the demo replays recorded scores, which cover %.1f%% of the"
                                    + " passages that it sent.%n" + "Use a live one with --llm-url and --model.",
                            100.0
                                    * replay.served().scored()
                                    / Math.max(1, replay.served().pairs())));
        }
    }

    private int run(Dataset set, @Nullable DefaultReranker reranker, Supplier<String> originOfScores)
            throws IOException, InterruptedException {
        NodeBuilder builder = zips.node();
        if (llm != null) {
            llm.addKey(builder);
        }
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        err.println("Starting OpenSearch with the plugin, on loopback and in a temporary folder.");
        try (LocalNode node = builder.start()) {
            if (reranker != null) {
                reranker.applyTo(node.cluster());
            }
            PassageIndex index = PassageIndex.of(node.cluster(), set);
            index.load(set.documents());
            List<Comparison> comparisons =
                    compare(set.questions().stream().limit(limit).toList(), index);
            Story story = new Story(set, comparisons, reranker != null, out);
            story.decisions(rows);
            story.links();
            story.summary();
            out.println(originOfScores.get());
            if (isTrainedOn(index)) {
                out.println("The shipped policies were trained on these questions, so their figures here are"
                        + " in-sample. `bench quality` holds them out.");
            }
            List<String> failures = comparisons.stream()
                    .flatMap(each -> each.failure().stream())
                    .toList();
            if (!failures.isEmpty()) {
                err.println("gaterr: the reranker failed on " + failures.size() + " questions, first with "
                        + failures.get(0));
            }
            if (keep) {
                out.println("\nThe node stays up until Ctrl-C. Try, in another terminal:\n\n"
                        + curl(index, comparisons.get(0).query()));
                new CountDownLatch(1).await();
            }
            return failures.isEmpty() ? 0 : Main.FAILED;
        }
    }

    /** Tries one question first, so that a wrong endpoint is told at once. */
    private static List<Comparison> compare(List<Query> questions, PassageIndex index) {
        Comparison first = Comparison.of(questions.get(0), index);
        first.failure().ifPresent(cause -> {
            throw new ClusterException("the reranker does not work: " + cause);
        });
        return Bars.map(
                "Searching",
                questions,
                THREADS,
                query -> query.equals(first.query()) ? first : Comparison.of(query, index));
    }

    private static boolean isTrainedOn(PassageIndex index) {
        return index.cluster()
                .call("GET", "/_plugins/_gaterr/policies/default")
                .get("trained_on")
                .get("indices")
                .list(JsonValue::string)
                .contains(index.name());
    }

    private static String curl(PassageIndex index, Query query) {
        ObjectNode body = PassageIndex.BM25.body(query.text()).put("size", Comparison.K);
        body.putObject("rescore").putObject(Clause.NAME);
        return "curl -s '" + index.cluster().url() + "/" + index.name()
                + "/_search?pretty' -H 'Content-Type: application/json' -d '"
                + body.toString().replace("'", "'\\''") + "'";
    }
}
