// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.Books.QUERY;
import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.cli.cluster.Reply;
import io.gaterr.rerank.FakeLlm;
import io.gaterr.rerank.FakeReply;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Searches that wait for the LLM. */
class WaitingIT {
    private static final String BODY =
            "{" + QUERY + ",'size':5,'rescore':{'gaterr':{'mode':'always','query_text':'question %d'}}}";

    @BeforeEach
    void reset() {
        Books.create(API, "books");
        SharedNode.reset();
    }

    @AfterEach
    void release() {
        LLM.release();
    }

    @Test
    void aHundredOfThemHoldNoThread() {
        LLM.hold();
        List<CompletableFuture<Found>> searches = IntStream.range(0, 100)
                .mapToObj(i -> API.searchAsync("/books/_search", BODY, i))
                .toList();
        FakeLlm.await(() -> LLM.waiting() == 100);

        FakeLlm.await(() ->
                Found.elements(API.get("/_cat/thread_pool/search,gaterr*?format=json&h=active,queue")).stream()
                                .mapToInt(pool -> pool.get("active").asInt()
                                        + pool.get("queue").asInt())
                                .sum()
                        == 0);
        assertThat(API.search("/books/_search", "{%s,'size':5}", QUERY).ids()).isEqualTo(Books.ids(0, 5));
        assertThat(searches).noneMatch(CompletableFuture::isDone);

        LLM.release();
        assertThat(searches)
                .allSatisfy(search -> assertThat(search.join().ids()).isEqualTo(Books.BEST));
    }

    @Test
    void cancellingTheTaskCancelsTheCall() {
        LLM.reply(FakeReply.HANG);
        CompletableFuture<Found> search = API.searchAsync("/books/_search", BODY, 0);
        FakeLlm.await(() -> LLM.calls() == 1);

        API.call("POST", "/_tasks/_cancel?actions=indices:data/read/search", "");

        assertThat(search.join().json().at("/error/type").asText()).isEqualTo("task_cancelled_exception");
        FakeLlm.await(() -> LLM.aborted() == 1);
    }

    @Test
    void theSearchsOwnTimeLimitCoversTheCall() {
        LLM.reply(FakeReply.HANG);

        Reply reply = API.send("POST", "/books/_search?cancel_after_time_interval=2s", BODY, 0);

        assertThat(reply.body()).contains("task_cancelled_exception");
        FakeLlm.await(() -> LLM.aborted() == LLM.calls());
    }

    @Test
    void aClientThatHangsUpCancelsTheCall() throws IOException {
        API.set("'plugins.gaterr.reranker.default.timeout':'10m'");
        LLM.reply(FakeReply.HANG);
        String body = Api.json(BODY, 0);
        try (Socket client = new Socket(
                SharedNode.NODE.url().getHost(), SharedNode.NODE.url().getPort())) {
            client.getOutputStream()
                    .write(("POST /books/_search HTTP/1.1\r\nHost: localhost\r\nContent-Type:"
                                    + " application/json\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                            .getBytes(UTF_8));
            FakeLlm.await(() -> LLM.calls() == 1);
            assertThat(LLM.aborted()).isZero();
        }

        FakeLlm.await(() -> LLM.aborted() == 1);
    }
}
