// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.Books.QUERY;
import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.cli.cluster.Reply;
import io.gaterr.monitor.LogRecords;
import io.gaterr.rerank.FakeLlm;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The decision log, and the audit's part in it. */
class DecisionLogIT {
    private static final String LOG = "/" + LogRecords.INDEX_PREFIX + "*";
    private static final String SEARCH = "{" + QUERY + ",'size':5,'rescore':{'gaterr':{'policy':'%s','mode':'%s'}}}";

    @BeforeEach
    void reset() {
        Books.create(API, "books");
        SharedNode.reset();
        API.send("DELETE", LOG + "?expand_wildcards=all", "");
    }

    @AfterEach
    void switchOff() {
        LLM.release();
        API.set("'plugins.gaterr.log.*':null,'plugins.gaterr.audit.*':null");
    }

    @Test
    void itIsOffUntilAskedForAndThenHoldsNoText() {
        search(Api.SKIPS, "gate");
        API.set("'plugins.gaterr.log.sample_rate':1");
        search(Api.INVOKES, "gate");

        JsonNode record = records(1).get(0);
        assertThat(record.get("reason").asText()).isEqualTo("gate_invoked");
        assertThat(record.get("version").asInt()).isOne();
        assertThat(record.get("prompt_tokens").asInt()).isEqualTo(FakeLlm.PROMPT_TOKENS);
        assertThat(record.toString()).doesNotContain("harbour");
    }

    @Test
    void withTextAShadowSearchLeavesATraceAndAnInvokedOneDoesNot() {
        API.set("'plugins.gaterr.log.sample_rate':1,'plugins.gaterr.log.include_text':true");
        search(Api.SKIPS, "shadow");
        search(Api.INVOKES, "gate");

        List<JsonNode> records = records(2);
        assertThat(records).allMatch(record -> record.get("query").asText().equals("harbour lights"));
        assertThat(records)
                .filteredOn(record -> record.has("trace"))
                .singleElement()
                .satisfies(record -> {
                    assertThat(record.get("would_skip").asBoolean()).isTrue();
                    assertThat(record.at("/trace/candidates/17/llm_score").asInt())
                            .isEqualTo(10);
                });
    }

    @Test
    void aSampledRecordStandsForTheSearchesLeftOut() {
        long before = API.stats().at("/log/written").asLong();
        API.set("'plugins.gaterr.log.sample_rate':0.5");
        IntStream.range(0, 60).forEach(i -> search(Api.SKIPS, "gate"));
        API.set("'plugins.gaterr.log.sample_rate':1");
        search(Api.INVOKES, "gate");
        FakeLlm.await(
                () -> records().stream().anyMatch(record -> record.get("weight").asInt() == 1));

        assertThat(records())
                .filteredOn(record -> record.get("weight").asInt() == 2)
                .hasSizeBetween(8, 52);
        FakeLlm.await(() ->
                API.stats().at("/log/written").asLong() - before == records().size());
    }

    @Test
    void recordsThatCannotBeWrittenAreCountedAndSearchesGoOn() {
        API.set("'plugins.gaterr.log.sample_rate':1");
        search(Api.SKIPS, "gate");
        records(1);
        long before = API.stats().at("/log/dropped").asLong();
        API.call("PUT", LOG + "/_settings?expand_wildcards=all", "{'index.blocks.write':true}");

        IntStream.range(0, 3)
                .forEach(i -> assertThat(search(Api.INVOKES, "gate").ids()).isEqualTo(Books.BEST));

        FakeLlm.await(() -> API.stats().at("/log/dropped").asLong() == before + 3);
    }

    @Test
    void daysPastTheRetentionAreDeletedAndNothingElse() {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        List<String> indices = Stream.of(today.minusDays(9), today.minusDays(5), "kept-by-an-admin")
                .map(day -> "/" + LogRecords.INDEX_PREFIX + day.toString().replace('-', '.'))
                .toList();
        indices.forEach(index -> API.call("PUT", index, "{'settings':{'index.hidden':true}}"));

        API.set("'plugins.gaterr.log.retention':'7d'");

        FakeLlm.await(() -> API.send("GET", indices.get(0), "").status() == 404);
        assertThat(indices.subList(1, 3))
                .allMatch(index -> API.send("GET", index, "").ok());
    }

    @Test
    void anAuditCallsAfterTheResponseAndRecordsTheHarm() {
        API.copyPolicy(Api.SKIPS, "audited");
        API.set("'plugins.gaterr.log.sample_rate':1,'plugins.gaterr.audit.sample_rate':1");
        LLM.hold();

        Found found = search("audited", "gate");
        assertThat(found.route()).isEqualTo("distilled/gate_skipped");
        assertThat(found.ids()).doesNotContain("17");
        FakeLlm.await(() -> LLM.waiting() == 1);
        LLM.release();

        assertThat(records(2))
                .filteredOn(record -> record.get("type").asText().equals("audit"))
                .singleElement()
                .satisfies(record -> assertThat(record.get("harmed").asInt()).isOne());
        assertThat(API.audit("audited").get("harmed").asInt()).isOne();
    }

    @Test
    void theAuditStaysInsideTheSpendCap() {
        API.copyPolicy(Api.SKIPS, "capped");
        API.useReranker("capped", LLM);
        API.set("'plugins.gaterr.reranker.capped.max_usd_per_hour':0.0002,"
                + "'plugins.gaterr.log.sample_rate':1,'plugins.gaterr.audit.sample_rate':1");
        String body = "{%s,'rescore':{'gaterr':{'policy':'%s','reranker':'capped','query_text':'%s'}}}";
        API.search("/books/_search", body, QUERY, Api.INVOKES, "the one that spends it all");
        int calls = LLM.calls();

        API.search("/books/_search", body, QUERY, "capped", "another");

        assertThat(records(3))
                .filteredOn(record -> record.get("type").asText().equals("audit"))
                .singleElement()
                .satisfies(record -> assertThat(record.get("failure").asText()).isEqualTo("spend_cap"));
        assertThat(LLM.calls()).isEqualTo(calls);
    }

    @Test
    void aRerankerOfAnotherScaleThanThePolicysIsNotAuditedAndTheResponseSaysSo() {
        API.copyPolicy(Api.SKIPS, "off-scale");
        API.useReranker("logits", LLM);
        API.set("'plugins.gaterr.reranker.logits.type':'rerank','plugins.gaterr.audit.sample_rate':1,"
                + "'plugins.gaterr.log.sample_rate':1");

        Found found = API.search(
                "/books/_search", "{%s,'rescore':{'gaterr':{'policy':'off-scale','reranker':'logits'}}}", QUERY);

        assertThat(found.warnings()).singleElement().asString().contains("cannot be audited");
        records(1);
        assertThat(API.audit("off-scale")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"audit.sample_rate, 5", "log.sample_rate, often", "log.retention, 1h"})
    void aBadSettingIsRefusedByName(String setting, String value) {
        Reply reply =
                API.send("PUT", "/_cluster/settings", "{'persistent':{'plugins.gaterr.%s':'%s'}}", setting, value);

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.body()).contains(setting);
    }

    private static Found search(String policy, String mode) {
        return API.search("/books/_search", SEARCH, policy, mode);
    }

    private static List<JsonNode> records(int count) {
        FakeLlm.await(() -> records().size() >= count);
        List<JsonNode> records = records();
        assertThat(records).hasSize(count);
        return records;
    }

    private static List<JsonNode> records() {
        API.send("POST", LOG + "/_refresh?expand_wildcards=all", "");
        return new Found(API.send("POST", LOG + "/_search?expand_wildcards=all", "{'size':100}")
                        .json()
                        .node())
                .hits().stream().map(hit -> hit.get("_source")).toList();
    }
}
