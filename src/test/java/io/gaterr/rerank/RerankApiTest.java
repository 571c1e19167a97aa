// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.json.Json;
import io.gaterr.ranking.Passage;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RerankApiTest extends RerankerCase {
    @BeforeEach
    void useTheRerankApi() {
        node.put("{'type':'rerank'}");
    }

    @Test
    void scoresArePlacedByIndexAndKeepTheirScale() {
        llm.scoreBy((question, line) -> score(question, line) * 2.5 - 8);
        assertThat(node.scored("Who?").scores()).containsExactly(-0.5, 17, -8);
        assertThat(lastRequest().target()).isEqualTo("/v1/rerank");
        assertThat(lastRequest().body()).isEqualTo(Json.parse("""
                {"model":"m","query":"Who?",
                 "documents":["Ferry: A film.","Ada Voss: Born in Tarn.","Rain."]}""").node());
    }

    @Test
    void totalTokensAndCallsArePriced() {
        node.put("{'price':{'prompt':1000,'call':0.5}}");
        llm.reply(FakeReply.status(200, """
                {"usage":{"total_tokens":250},"results":[{"index":0,"relevance_score":1},
                 {"index":1,"relevance_score":0},{"index":2,"relevance_score":0}]}"""));
        assertThat(node.scored("Who?").usage()).isEqualTo(new Usage(250, 0, 0.75));
    }

    @Test
    void theDialectOfTeiIsLearntAndItsBatchLimitKept() {
        llm.scoreBy((question, line) -> Integer.parseInt(line)).replyBy(request -> {
            if (!request.body().has("texts")) {
                return FakeReply.status(422, "missing field `texts`");
            }
            return request.passages().size() > 32 ? FakeReply.status(413, "{}") : FakeReply.BARE_SCORES;
        });
        List<Passage> many = IntStream.range(0, 70)
                .mapToObj(i -> new Passage("i", "" + i, "", "" + i))
                .toList();
        Outcome outcome =
                node.reranker().score("Who?", many, Duration.ofMinutes(1)).join();
        assertThat(((Outcome.Scored) outcome).scores())
                .containsExactly(IntStream.range(0, 70).asDoubleStream().toArray());
        assertThat(llm.calls()).isEqualTo(4);
        node.reranker()
                .score("Where?", many.subList(0, 2), Duration.ofMinutes(1))
                .join();
        assertThat(llm.calls()).isEqualTo(5);
    }

    @Test
    void aProvenDialectIsKeptWhenOneRequestIsRefused() {
        node.scored("first");
        llm.reply(FakeReply.status(400, "{}"));
        assertThat(node.failed("second").failure()).isEqualTo(Failure.ERROR);
        assertThat(llm.calls()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ",{'index':1,'score':1}",
                ",{'index':3,'score':1}",
                ",{'index':-1,'score':1}",
                ",{'score':1}",
                ",{'index':2,'score':null}",
                ",{'index':2,'score':1e999}",
                ",{'index':2,'score':1},{'index':2,'score':1}"
            })
    void aGapARepeatOrAStrayIndexIsABadReply(String rest) {
        String results = "[{'index':0,'score':1},{'index':1,'score':1}" + rest + "]";
        llm.reply(FakeReply.status(200, results.replace('\'', '"')));
        assertThat(node.failed("Who?").failure()).isEqualTo(Failure.BAD_REPLY);
    }
}
