// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.cli.Invocation;
import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.cluster.Zips;
import io.gaterr.cli.files.TraceFile;
import io.gaterr.ranking.SourceKind;
import io.gaterr.rerank.FakeLlm;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that start a node of their own, and what Ctrl-C does. */
class CommandLineSlowIT {
    private static final int INTERRUPTED = 130;
    private static final String SAMPLE = "src/main/resources/io/gaterr/cli/data/sample";

    @TempDir
    Path folder;

    private CliProcess demo(Map<String, String> environment, Object... more) throws IOException {
        Zips zips = new Zips();
        return new CliProcess(
                folder,
                environment,
                Stream.concat(
                                Stream.of(
                                        "demo", "--opensearch-zip", zips.distribution(), "--plugin-zip", zips.plugin()),
                                Stream.of(more))
                        .toArray());
    }

    /** The cells of the first table row that starts with these. */
    private static List<String> row(String output, String... start) {
        return output.lines()
                .map(line -> Stream.of(line.split("\\|", -1))
                        .skip(1)
                        .map(String::strip)
                        .toList())
                .filter(cells -> Collections.indexOfSubList(cells, List.of(start)) == 0)
                .findFirst()
                .orElseThrow(() -> new AssertionError(output));
    }

    private static double figure(String output, int column, String... start) {
        return Double.parseDouble(row(output, start).get(column));
    }

    @Test
    void theDemoTellsItsStoryAndCtrlCLeavesNothingBehind() throws Exception {
        try (CliProcess demo = demo(Map.of(), "--keep")) {
            Cluster node = Cluster.at(URI.create(demo.await("curl -s '(http://127.0.0.1:\\d+)/.*'\n")));
            String output = demo.output();
            assertThat(output)
                    .contains("Only links can answer", "replays recorded scores")
                    .doesNotContain("in-sample");
            assertThat(figure(output, 1, "Gate")).isStrictlyBetween(0.0, figure(output, 1, "Always rerank"));
            assertThat(figure(output, 3, "Gate"))
                    .isStrictlyBetween(figure(output, 3, "No rerank"), figure(output, 3, "Gate with links"));
            assertThat(node.call("POST", "/sample/_search", demo.await("-d '(.*)'\n"))
                            .get("ext")
                            .find("gaterr"))
                    .isPresent();

            JsonNode info =
                    node.call("GET", "/_nodes").get("nodes").node().elements().next();
            Path home = Path.of(info.at("/settings/path/home").asText());
            ProcessHandle jvm =
                    ProcessHandle.of(info.at("/process/id").asLong()).orElseThrow();
            assertThat(home).isDirectory();
            demo.interrupt();

            assertThat(demo.exit()).isEqualTo(INTERRUPTED);
            assertThat(jvm.isAlive()).isFalse();
            assertThat(home).doesNotExist();
            assertThat(demo.output()).isEqualTo(output);
        }
    }

    @Test
    void theDemoTakesALiveModelWithItsKey() throws Exception {
        try (FakeLlm llm = new FakeLlm();
                CliProcess demo = demo(
                        Map.of("GATERR_API_KEY", "sk-test"), "--llm-url", llm.url(), "--model", "live", "--limit", 3)) {
            assertThat(demo.exit()).as(demo.output()).isZero();
            assertThat(demo.output()).contains("All 3 questions", "live model").doesNotContain("sk-test");
            assertThat(llm.requests()).hasSizeBetween(3, 6).allSatisfy(request -> {
                assertThat(request.headers()).containsValue("Bearer sk-test");
                assertThat(request.body().get("model").asText()).isEqualTo("live");
            });
        }
    }

    @Test
    void ctrlCDuringCollectKeepsTheCallsThatAreUnderWay() throws Exception {
        SharedNode.reset();
        Books.create(SharedNode.API, "collected");
        Files.write(
                folder.resolve("q.txt"),
                Books.ids(0, 50).stream().map(i -> "harbour " + i).toList());
        SharedNode.LLM.delay(Duration.ofSeconds(1));
        try (CliProcess collect = new CliProcess(
                folder,
                Map.of(),
                "collect",
                "--url",
                SharedNode.NODE.url(),
                "--index",
                "collected",
                "--queries",
                "q.txt",
                "--out",
                "t.jsonl")) {
            FakeLlm.await(() -> SharedNode.LLM.waiting() > 0);
            collect.interrupt();
            assertThat(collect.exit()).isEqualTo(INTERRUPTED);
        }
        assertThat(TraceFile.read(folder.resolve("t.jsonl")))
                .hasSize(SharedNode.LLM.calls())
                .hasSizeLessThan(50);
    }

    @Test
    void theSpeedBenchmarkTimesEachContender() {
        String output = Invocation.of("bench", "speed", "--data", SAMPLE, "--parts", "latency,scale", "--searches", 20)
                .succeeds()
                .out();

        assertThat(output)
                .containsPattern("gaterr, skipped +\\| +\\d+\\.\\d\\d")
                .contains("query rescorer", "ten-times-the-documents", "ten-shards");
    }

    @Test
    void theQualityBenchmarkShowsWhatEachSourceAdds() throws IOException {
        Assumptions.assumeTrue(SharedNode.hasKnn());
        String output = Invocation.of(
                        "bench",
                        "quality",
                        "--data",
                        SAMPLE,
                        "--windows",
                        "bm25,links,knn_links",
                        "--gate",
                        "ours",
                        "--seeds",
                        0,
                        "--traces",
                        folder,
                        "--vectors",
                        folder.resolve("vectors"))
                .succeeds()
                .out();
        assertThat(figure(output, 3, "sample", "bm25+links") - figure(output, 3, "sample", "bm25"))
                .as("five of the forty questions need a link")
                .isGreaterThan(4.5 / 40);
        assertThat(output).contains("Our features, BM25 + links window");
        assertThat(TraceFile.read(folder.resolve("bm25+knn+links/sample.jsonl")))
                .hasSize(40)
                .allMatch(trace ->
                        trace.window().list(SourceKind.KNN).orElseThrow().hits().size() == 10);
    }
}
