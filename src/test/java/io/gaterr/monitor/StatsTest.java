// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.flow.Reason;
import io.gaterr.flow.Route;
import io.gaterr.json.Json;
import io.gaterr.rerank.Spend;
import io.gaterr.rerank.Usage;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

class StatsTest {
    private static final AuditedCell CELL = new AuditedCell("mine", "r1", 5, 0.01);

    @Test
    void theyPassBetweenNodesWhole() {
        Stats stats = ofNode(3);

        ObjectNode sent = StatsFormat.write(stats).put("from_a_newer_node", 1);

        assertThat(StatsFormat.read(Json.parse(sent.toString())).render()).isEqualTo(stats.render());
    }

    @Test
    void nodesAddUpAndTheirPercentilesAreThoseOfAllSearches() {
        JsonNode total =
                Stats.NONE.plus(ofNode(1)).plus(ofNode(1)).plus(ofNode(100)).render();

        assertThat(total.get("searches").asInt()).isEqualTo(33);
        assertThat(total.at("/failures/timeout").asInt()).isEqualTo(3);
        assertThat(total.get("estimated_saving_usd").asDouble()).isEqualTo(24 * 0.25);
        assertThat(total.at("/latency_ms/llm/p50").asDouble()).isCloseTo(1, withinPercentage(1));
        assertThat(total.at("/latency_ms/llm/p95").asDouble()).isCloseTo(100, withinPercentage(1));
        assertThat(total.at("/audit/0/harmed").asInt()).isEqualTo(3);
    }

    @Test
    void harmIsAShareOfAllSearchesAndFailedAuditsCountAsTheRestDo() {
        assertThat(new Tally(1000, 100, 80, 80, 2).harm()).isEqualTo(0.02);
        assertThat(new Tally(1000, 100, 80, 40, 2).harm()).isEqualTo(0.04);
    }

    private static Stats ofNode(int millis) {
        Histogram micros = new Histogram(Latencies.MAX_MICROS, Latencies.DIGITS);
        micros.recordValue(millis * 1000L);
        return new Stats(
                Map.of(Reason.GATE_SKIPPED, 8L, Reason.GATE_INVOKED, 2L, Reason.TIMEOUT, 1L),
                Map.of(Route.LLM, new Latencies(micros)),
                1,
                new Spend(2, new Usage(200, 20, 0.5)),
                Map.of(CELL, new Tally(11, 5.5, 4, 4, 1)),
                new Stats.Log(7, 1));
    }
}
