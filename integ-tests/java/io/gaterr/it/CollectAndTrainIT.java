// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.NODE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.cli.Invocation;
import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.data.DefaultReranker;
import io.gaterr.cli.data.PassageIndex;
import io.gaterr.cli.files.RequestTemplate;
import io.gaterr.cli.files.Saved;
import io.gaterr.cli.replay.ReplayServer;
import io.gaterr.flow.Reason;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** From a user's files to a policy that serves searches. */
class CollectAndTrainIT {
    private static final Path SAMPLE = Path.of("src/main/resources/io/gaterr/cli/data/sample");
    private static final String POLICY = "/_plugins/_gaterr/policies/own";

    @AfterEach
    void removePolicy() {
        API.send("DELETE", POLICY, "");
    }

    @Test
    void replayCollectAndTrainGiveAPolicyThatSavesCalls(@TempDir Path folder) throws IOException {
        SharedNode.assumeModule("analysis-common");
        Dataset sample = Dataset.sample();
        PassageIndex index = PassageIndex.of(NODE.cluster(), sample);
        index.load(sample.documents());
        Path traces = folder.resolve("traces.jsonl");
        try (ReplayServer replay = new ReplayServer(List.of(sample))) {
            DefaultReranker.replaying(replay.url()).applyTo(NODE.cluster());
            Invocation.of(
                            "collect",
                            "--url",
                            NODE.url(),
                            "--index",
                            index.name(),
                            "--queries",
                            SAMPLE.resolve("queries.jsonl"),
                            "--qrels",
                            SAMPLE.resolve("qrels/lasthop.tsv"),
                            "--out",
                            traces)
                    .succeeds();
            assertThat(replay.served().calls()).isEqualTo(40);

            Invocation.of(
                            "train",
                            traces,
                            "--k",
                            5,
                            "--budget",
                            "10%",
                            "--tolerance",
                            "20%",
                            "--url",
                            NODE.url(),
                            "--upload",
                            "own")
                    .succeeds();

            RequestTemplate request = PassageIndex.BM25.option("policy", "own");
            assertThat(sample.queries())
                    .map(query -> index.search(request.body(query.text()), 5).reason())
                    .contains(Reason.GATE_SKIPPED)
                    .isSubsetOf(Reason.GATE_SKIPPED, Reason.GATE_INVOKED);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aPolicyIsStoredTheSameHoweverItsFileWasSaved(Saved saved) throws IOException, InterruptedException {
        JsonNode policy = API.get("/_plugins/_gaterr/policies/default");
        HttpRequest put = HttpRequest.newBuilder(NODE.url().resolve(POLICY))
                .header("Content-Type", "application/json")
                .PUT(HttpRequest.BodyPublishers.ofByteArray(saved.bytes(policy.toPrettyString() + "\n")))
                .build();
        HttpResponse<String> response = HttpClient.newHttpClient().send(put, HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode() / 100).as(response.body()).isEqualTo(2);
        assertThat(API.get(POLICY).equals(policy)).isTrue();
    }
}
