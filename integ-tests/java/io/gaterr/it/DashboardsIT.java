// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.Books.QUERY;
import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.json.Json;
import io.gaterr.monitor.LogRecords;
import io.gaterr.rerank.FakeLlm;
import io.gaterr.rerank.FakeReply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The walk-through of {@code docs/dashboards.md}, and the saved objects beside it. */
class DashboardsIT {
    private static final Path DOCS = Path.of(System.getProperty("gaterr.home"), "docs");
    private static final String LOG = "/" + LogRecords.INDEX_PREFIX + "*";
    private static final double USD_PER_CALL = (2.0 * FakeLlm.PROMPT_TOKENS + 10.0 * FakeLlm.COMPLETION_TOKENS) / 1e6;

    private final Map<String, JsonNode> saved = new LinkedHashMap<>();

    @BeforeEach
    void reset() throws IOException {
        SharedNode.reset();
        for (String line : Files.readAllLines(DOCS.resolve("dashboards.ndjson"))) {
            JsonNode object = Json.parse(line).node();
            saved.put(object.get("id").asText(), object);
        }
    }

    @AfterEach
    void switchOff() {
        API.set("'plugins.gaterr.log.*':null,'plugins.gaterr.audit.*':null");
    }

    @Test
    void theWalkThroughRunsAsItSays() throws IOException {
        LLM.scoreBy((question, line) -> line.contains("Quennet") ? 10 : 0);
        String page = Files.readString(DOCS.resolve("dashboards.md")).replace("http://127.0.0.1:8000/v1", LLM.url());

        List<JsonNode> replies = ConsoleRequest.in(page).stream()
                .map(request -> request.runOn(API))
                .toList();

        assertThat(replies).hasSize(8);
        Found never = new Found(replies.get(2));
        Found always = new Found(replies.get(3));
        Found gate = new Found(replies.get(4));
        assertThat(never.route()).isEqualTo("distilled/mode");
        assertThat(never.report().get("cost_usd").asDouble()).isZero();
        assertThat(always.route()).isEqualTo("llm/mode");
        assertThat(always.ids()).hasSize(3).startsWith("director").isNotEqualTo(never.ids());
        assertThat(always.report().get("cost_usd").asDouble()).isPositive();
        boolean invoked = gate.report().get("p_harm").asDouble()
                > gate.report().get("threshold").asDouble();
        assertThat(gate.route()).isEqualTo(invoked ? "llm/gate_invoked" : "distilled/gate_skipped");
        assertThat(gate.ids()).isEqualTo((invoked ? always : never).ids());
        assertThat(gate.candidates()).hasSize(6);
        assertThat(gate.warnings()).isEmpty();
        assertThat(LLM.calls()).isOne();
        assertThat(replies.get(5).at("/total/searches").asInt()).isGreaterThanOrEqualTo(3);
        assertThat(API.get("/_cluster/settings").toString()).doesNotContain("tour");
    }

    @Test
    void everyReferenceResolvesAndEveryChartIsOnTheDashboard() {
        assertThat(saved.values()).allSatisfy(object -> {
            assertThat(object.get("migrationVersion").has(object.get("type").asText()))
                    .isTrue();
            assertThat(object.get("references"))
                    .allSatisfy(reference -> assertThat(
                                    saved.get(reference.get("id").asText()).get("type"))
                            .isEqualTo(reference.get("type")));
        });
        JsonNode references = saved.get("gaterr").get("references");
        assertThat(attribute("gaterr", "/panelsJSON").findValues("panelRefName"))
                .isEqualTo(references.findValues("name"));
        assertThat(saved.keySet())
                .filteredOn(id -> !references.findValuesAsText("id").contains(id))
                .containsExactly("gaterr-decisions", "gaterr");
    }

    @Test
    void thePanelsShowWhatTheSearchesDid() {
        Books.create(API, "books");
        API.copyPolicy(Api.SKIPS, "charted");
        API.send("DELETE", LOG, "");
        API.set("'plugins.gaterr.log.sample_rate':1,'plugins.gaterr.audit.sample_rate':1");
        LLM.delay(Duration.ofMillis(50));
        search(Api.INVOKES, "paid for");
        LLM.replyFirst(FakeReply.status(400, "{}"));
        assertThat(search(Api.INVOKES, "refused").route()).isEqualTo("distilled/error");
        int skips = skipUntilTheAuditTrips();
        FakeLlm.await(() -> count("{'term':{'type':'trip'}}") > 0);
        // Each skip and its audit, the two searches before, and the one after.
        FakeLlm.await(() -> count("{'exists':{'field':'mode'}}") == 2 * skips + 3);

        double share = skips / (skips + 1.0);
        assertThat(lines("gaterr-skip-rate"))
                .containsOnly(entry("skipped/charted", share), entry("skipped/invokes", 0.0));
        assertThat(lines("gaterr-harm")).containsOnly(entry("harmed/charted", share), entry("harmed/invokes", 0.0));
        assertThat(lines("gaterr-failures")).containsOnly(entry("failed/error", 1.0));
        Map<String, Double> usd = lines("gaterr-spend");
        assertThat(usd.get("searches")).isCloseTo(USD_PER_CALL, within(1e-9));
        assertThat(usd.get("audit")).isCloseTo(USD_PER_CALL, within(1e-9));
        assertThat(usd.get("saved")).isPositive();
        Map<String, Double> millis = lines("gaterr-latency");
        assertThat(millis).containsOnlyKeys("p50/distilled", "p50/llm", "p95/distilled", "p95/llm");
        assertThat(millis.get("p95/llm")).isGreaterThan(40).isGreaterThanOrEqualTo(millis.get("p50/llm"));
        assertThat(count(Chart.query(attribute("gaterr-trips", "/kibanaSavedObjectMeta/searchSourceJSON")
                        .get("query"))))
                .isEqualTo(count("{'term':{'type':'trip'}}"));
        assertThePatternHasTheFieldsOfTheLog();
    }

    private int skipUntilTheAuditTrips() {
        int skips = 0;
        while (search("charted", "harbour lights").route().endsWith("gate_skipped")) {
            int audited = ++skips;
            assertThat(audited).isLessThan(200);
            FakeLlm.await(() -> API.audit("charted").path("audited").asInt() == audited);
        }
        return skips;
    }

    private void assertThePatternHasTheFieldsOfTheLog() {
        String title = saved.get("gaterr-decisions").at("/attributes/title").asText();
        Map<String, String> types = API.get("/" + title + "/_field_caps?fields=*").get("fields").properties().stream()
                .filter(field ->
                        !field.getKey().startsWith("_") && !field.getValue().has("object"))
                .collect(toMap(
                        Map.Entry::getKey,
                        field -> field.getValue().fieldNames().next()));
        assertThat(Found.elements(attribute("gaterr-decisions", "/fields")).stream()
                        .collect(toMap(
                                field -> field.get("name").asText(),
                                field -> field.at("/esTypes/0").asText())))
                .isEqualTo(types);
    }

    private Map<String, Double> lines(String chart) {
        return Chart.of(saved.get(chart)).lines(API);
    }

    /** Dashboards keeps these as JSON inside a string. */
    private JsonNode attribute(String id, String pointer) {
        return Json.parse(saved.get(id).at("/attributes" + pointer).asText()).node();
    }

    private static int count(String query) {
        API.send("POST", LOG + "/_refresh", "");
        return API.send("POST", LOG + "/_count", "{'query':%s}", query)
                .json()
                .node()
                .path("count")
                .asInt();
    }

    private static Found search(String policy, String text) {
        return API.search(
                "/books/_search",
                "{%s,'size':5,'rescore':{'gaterr':{'policy':'%s','query_text':'%s'}}}",
                QUERY,
                policy,
                text);
    }
}
