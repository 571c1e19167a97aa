// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.cli.Main;
import io.gaterr.it.Traffic.Kind;
import io.gaterr.monitor.LogRecords;
import io.gaterr.rerank.FakeLlm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A policy meets traffic unlike its own, is caught by the audit, and is replaced from the decision log. */
class DriftSlowIT {
    private static final String POLICY = "drifting";
    private static final String SEARCH = "{'query':{'multi_match':{'query':'%s','fields':['title','text']}},'size':3,"
            + "'rescore':{'gaterr':{'policy':'" + POLICY + "'}}}";
    private static final String SKIPPED = "distilled/gate_skipped";
    private static final String TRIPPED = "llm/cell_inactive";

    @TempDir
    private Path folder;

    @BeforeEach
    void index() {
        SharedNode.reset();
        Traffic.index(API);
        API.send("DELETE", "/" + LogRecords.INDEX_PREFIX + "*?expand_wildcards=all", "");
    }

    @AfterEach
    void switchOff() {
        API.set("'plugins.gaterr.log.*':null,'plugins.gaterr.audit.*':null");
    }

    @Test
    void theAuditTripsOnOtherTrafficOnlyAndRetrainingRestoresTheBudget() throws IOException {
        Path queries = Files.write(
                folder.resolve("queries.txt"),
                IntStream.range(0, 400)
                        .mapToObj(i -> Traffic.question(Kind.ENTRY, i))
                        .toList());
        collectAndTrain("first.jsonl", "--index", Traffic.INDEX, "--queries", queries.toString());
        API.set("'plugins.gaterr.audit.sample_rate':1");

        assertThat(routes(Kind.ENTRY, 400, 800))
                .doesNotContain(TRIPPED)
                .filteredOn(SKIPPED::equals)
                .hasSizeGreaterThan(200);
        int auditedBefore = settledAudit().get("audited").asInt();

        API.set("'plugins.gaterr.log.sample_rate':1,'plugins.gaterr.log.include_text':true");
        long written = API.stats().at("/log/written").asLong();
        assertThat(routes(Kind.HISTORY, 0, 700)).contains(SKIPPED).endsWith(TRIPPED);
        JsonNode atTrip = settledAudit();
        int audited = atTrip.get("audited").asInt() - auditedBefore;
        System.out.println("After " + auditedBefore + " audited searches of its own traffic, the trip took " + audited
                + ": " + atTrip);
        assertThat(API.status().at("/policies/" + POLICY + "/cells/0/tripped").asBoolean())
                .isTrue();
        assertThat(SharedNode.NODE.log()).contains("policy [" + POLICY + "] breaks its budget at k = 3");
        FakeLlm.await(() -> API.stats().at("/log/written").asLong() > written + 700 + audited);

        int calls = LLM.calls();
        collectAndTrain("logged.jsonl", "--from-log");
        assertThat(LLM.calls()).isEqualTo(calls);

        assertThat(routes(Kind.HISTORY, 700, 1200))
                .doesNotContain(TRIPPED)
                .filteredOn(SKIPPED::equals)
                .hasSizeGreaterThan(250);
        JsonNode retrained = settledAudit();
        System.out.println("Retrained: " + retrained);
        assertThat(retrained.get("searches").asInt()).isEqualTo(500);
        assertThat(retrained.get("harm").asDouble()).isLessThanOrEqualTo(0.01);
    }

    private void collectAndTrain(String file, String... source) {
        String url = SharedNode.NODE.url().toString();
        String traces = folder.resolve(file).toString();
        assertThat(Main.commandLine()
                        .execute(Stream.concat(Stream.of("collect", "--url", url, "--out", traces), Stream.of(source))
                                .toArray(String[]::new)))
                .isZero();
        assertThat(Main.commandLine().execute("train", traces, "--k", "3", "--url", url, "--upload", POLICY))
                .isZero();
    }

    private static List<String> routes(Kind kind, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> API.search("/" + Traffic.INDEX + "/_search", SEARCH, Traffic.question(kind, i))
                        .route())
                .toList();
    }

    private static JsonNode settledAudit() {
        FakeLlm.await(() -> {
            JsonNode audit = API.audit(POLICY);
            return audit.get("sampled").equals(audit.get("audited"));
        });
        return API.audit(POLICY);
    }
}
