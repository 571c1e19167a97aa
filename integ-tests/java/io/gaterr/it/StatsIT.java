// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.Books.QUERY;
import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.rerank.FakeReply;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@code /stats} and {@code /status}. */
class StatsIT {
    private static final String SEARCH =
            "{" + QUERY + ",'size':5,'rescore':{'gaterr':{'policy':'%s','query_text':'question %d'}}}";

    @BeforeEach
    void reset() {
        Books.create(API, "books");
        SharedNode.reset();
    }

    @Test
    void statsEqualWhatTheEndpointCounted() {
        JsonNode before = API.stats();
        LLM.replyFirst(FakeReply.saying("No idea."), FakeReply.status(503, "busy"));

        IntStream.range(0, 10).forEach(i -> API.search("/books/_search", SEARCH, Api.INVOKES, i));
        IntStream.range(5, 8).forEach(i -> API.search("/books/_search", SEARCH, Api.INVOKES, i));
        IntStream.range(0, 7).forEach(i -> API.search("/books/_search", SEARCH, Api.SKIPS, i));
        API.search("/books/_search", "{%s}", QUERY);

        JsonNode after = API.stats();
        ToLongFunction<String> grown =
                path -> after.at(path).asLong() - before.at(path).asLong();
        assertThat(grown.applyAsLong("/searches")).isEqualTo(20);
        assertThat(grown.applyAsLong("/skipped")).isEqualTo(7);
        assertThat(grown.applyAsLong("/cached")).isEqualTo(3);
        assertThat(grown.applyAsLong("/failures/bad_reply")).isOne();
        assertThat(grown.applyAsLong("/latency_ms/llm/count")).isEqualTo(12);
        assertThat(grown.applyAsLong("/llm_calls")).isEqualTo(LLM.calls()).isEqualTo(11);
        assertThat(grown.applyAsLong("/prompt_tokens")).isEqualTo(LLM.promptTokens());
        assertThat(grown.applyAsLong("/completion_tokens")).isEqualTo(LLM.completionTokens());
        assertThat(after.get("cost_usd").asDouble() - before.get("cost_usd").asDouble())
                .isCloseTo((2 * LLM.promptTokens() + 10 * LLM.completionTokens()) / 1e6, within(1e-9));
        assertThat(after.get("estimated_saving_usd").asDouble()).isPositive();
        assertThat(after.at("/latency_ms/llm/p99").asDouble())
                .isGreaterThanOrEqualTo(after.at("/latency_ms/llm/p50").asDouble())
                .isPositive();
    }

    @Test
    void statusShowsCellsAndABreakerThatHasOpened() {
        assertThat(API.status().at("/rerankers/default/breaker").asText()).isEqualTo("closed");
        LLM.reply(FakeReply.status(500, "broken"));

        IntStream.range(0, 6).forEach(i -> API.search("/books/_search", SEARCH, Api.INVOKES, i));

        JsonNode status = API.status();
        assertThat(status.at("/rerankers/default/breaker").asText()).isEqualTo("open");
        assertThat(status.at("/policies/default/cells").findValuesAsText("k")).containsExactly("1", "3", "5", "10");
        assertThat(status.at("/policies/default/origin").asText()).isEqualTo("shipped");
    }
}
