// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.SharedNode.API;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.cli.Invocation;
import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.files.Query;
import io.gaterr.cli.files.TraceFile;
import io.gaterr.cli.replay.ReplayServer;
import io.gaterr.encoder.CachingEncoder;
import io.gaterr.encoder.Encoder;
import io.gaterr.encoder.OnnxEncoder;
import io.gaterr.features.Embeddings;
import io.gaterr.features.Evidence;
import io.gaterr.features.GateFeatures;
import io.gaterr.flow.Trace;
import io.gaterr.policy.Decision;
import io.gaterr.policy.Policy;
import io.gaterr.policy.PolicyReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A policy that {@code train --upload} stored does in the node what it does offline, to the last bit. */
class TrainingIT {
    private static final String INDEX = "sample-training";
    private static final String LINKS = "'sources':[{'links':{}}],'trace':true,";

    @TempDir
    private static Path folder;

    @BeforeAll
    static void collect() throws IOException {
        EmbeddedSample.index(API, INDEX, document -> {});
        List<String> questions =
                Dataset.sample().questions().stream().map(Query::text).toList();
        try (ReplayServer replay = new ReplayServer(List.of(Dataset.sample()))) {
            API.set("'plugins.gaterr.reranker.recorded':{'url':'%s','model':'sample','timeout':'30s'}", replay.url());
            Files.write(
                    folder.resolve("traces.jsonl"),
                    questions.stream()
                            .map(question -> EmbeddedSample.search(
                                            API, INDEX, question, LINKS + "'reranker':'recorded','mode':'always'")
                                    .report()
                                    .required("trace")
                                    .toString())
                            .toList());
        } finally {
            API.set("'plugins.gaterr.reranker.recorded.*':null");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--rule=conformal", "--rule=budget --features=paper --encoder"})
    void aQueryGetsTheSameFeaturesAndDecisionOfflineAndInTheNode(String options) throws IOException {
        SharedNode.reset();
        Path traces = folder.resolve("traces.jsonl");
        Path file = folder.resolve("policy.json");
        Invocation.of(Stream.concat(
                                Stream.of(
                                        "train",
                                        traces,
                                        "--k=1",
                                        "--budget=10%",
                                        "--tolerance=100%",
                                        "--vectors",
                                        folder,
                                        "--out",
                                        file,
                                        "--upload=trained",
                                        "--url",
                                        API.cluster().url()),
                                Stream.of(options.split(" ")))
                        .toArray())
                .succeeds();
        Policy policy = PolicyReader.read(new ByteArrayInputStream(Files.readAllBytes(file)));
        Set<Boolean> decisions = new HashSet<>();

        try (OnnxEncoder model = OnnxEncoder.bundled()) {
            Encoder encoder = CachingEncoder.onDisk(model, folder);
            for (Trace trace : TraceFile.read(traces)) {
                Embeddings vectors = policy.usesEncoder() ? embed(trace, encoder) : null;
                Decision offline = policy.decide(new Evidence(trace.query(), trace.window(), vectors), 1);
                assertSame(
                        offline,
                        EmbeddedSample.search(
                                API, INDEX, trace.query(), LINKS + "'policy':'trained','k':1,'debug':true"));
                decisions.add(offline.skips());
            }
        } finally {
            API.cluster().call("DELETE", "/_plugins/_gaterr/policies/trained");
        }
        assertThat(decisions).containsExactlyInAnyOrder(true, false);
    }

    private static void assertSame(Decision offline, Found found) {
        Map<String, Double> features = new HashMap<>();
        found.report()
                .get("features")
                .properties()
                .forEach(each -> features.put(each.getKey(), each.getValue().asDouble()));

        assertThat(features).isEqualTo(GateFeatures.ALL.byName(offline.cutoff()));
        assertThat(found.report().findValues("distilled_score").stream()
                        .mapToDouble(JsonNode::floatValue)
                        .toArray())
                .isEqualTo(offline.cutoff().distilled());
        assertThat(found.report().get("p_harm").asDouble()).isEqualTo(offline.pHarm());
        assertThat(found.route()).endsWith(offline.skips() ? "gate_skipped" : "gate_invoked");
        assertThat(found.warnings()).isEmpty();
    }

    private static Embeddings embed(Trace trace, Encoder encoder) {
        return new Embeddings(
                encoder.embedQuery(trace.query()),
                trace.window().passages().stream()
                        .map(passage -> encoder.embedPassage(passage.title(), passage.text()))
                        .toList());
    }
}
