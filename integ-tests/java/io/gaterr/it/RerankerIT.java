// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.NODE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.gaterr.cli.cluster.Reply;
import io.gaterr.rerank.FakeLlm;
import io.gaterr.rerank.FakeProxy;
import io.gaterr.rerank.FakeReply;
import io.gaterr.rerank.FakeTls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Endpoints of every kind, sound and faulty, behind a real node. */
class RerankerIT {
    private static final String SETTINGS = "plugins.gaterr.reranker.own";
    private static final String SECRET = "sk-never-shown";
    private static final String PASSAGE = "harbour at night";
    private static final String ECHO = "{\"error\":{\"message\":\"" + SECRET + " may not send: " + PASSAGE + "\"}}";

    private static FakeTls tls;
    private static List<String> fallback;
    private final FakeLlm llm = new FakeLlm().scoreBy(Books::rating);

    @BeforeAll
    static void prepare(@TempDir Path folder) throws Exception {
        tls = FakeTls.create(folder);
        Books.create(API, "books");
        fallback = API.search("/books/_search", "{%s,'size':5,'rescore':{'gaterr':{'mode':'never'}}}", Books.QUERY)
                .ids();
        assertThat(fallback).hasSize(5).isNotEqualTo(Books.BEST);
        setKey(SECRET);
    }

    @BeforeEach
    void configure() {
        set("'url':'%s?token=%s','model':'m','timeout':'30s','headers.X-Token':'%s'", llm.url(), SECRET, SECRET);
    }

    @AfterEach
    void nothingLeakedToTheLog() throws IOException {
        API.set("'%s.*':null", SETTINGS);
        llm.close();
        assertThat(NODE.log()).doesNotContain(SECRET, PASSAGE);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("a reset", FakeReply.RESET, "error"),
                arguments("401", FakeReply.status(401, ECHO), "error"),
                arguments("400", FakeReply.status(400, ECHO), "error"),
                arguments("429", FakeReply.status(429, ECHO, "Retry-After: 3600"), "rate_limited"),
                arguments("500", FakeReply.status(500, ECHO), "error"),
                arguments("502 in HTML", FakeReply.status(502, "<html>" + SECRET), "error"),
                arguments(
                        "not HTTP",
                        (FakeReply) (socket, answer, bill) ->
                                socket.getOutputStream().write((SECRET + "\r\n\r\n").getBytes(UTF_8)),
                        "error"),
                arguments("HTML", FakeReply.HTML, "bad_reply"),
                arguments("cut-off JSON", FakeReply.CUT_OFF_JSON, "bad_reply"),
                arguments("a huge reply", FakeReply.HUGE, "bad_reply"),
                arguments("prose", FakeReply.saying(PASSAGE + " " + SECRET), "bad_reply"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aFaultGivesTheFallbackOrderAndItsReason(String name, FakeReply fault, String reason) {
        llm.reply(fault);
        assertFallsBack(reason);
    }

    static Stream<FakeReply> endlessReplies() {
        return Stream.of(FakeReply.HANG, FakeReply.DRIP);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("endlessReplies")
    void aReplyThatNeverEndsIsCutOffAtTheDeadline(FakeReply endless) {
        set("'timeout':'1s'");
        llm.reply(endless);
        assertThat(assertFallsBack("timeout").json().get("took").asLong())
                .as("it waited for the deadline")
                .isGreaterThanOrEqualTo(1000);
        FakeLlm.await(() -> llm.openConnections() == 0);
    }

    @Test
    void aRefusedConnectionFallsBackUntilTheBreakerOpens() {
        set("'breaker':{'failures':1,'cooldown':'1h'}");
        llm.close();
        assertFallsBack("error");
        assertFallsBack("circuit_open");
    }

    @Test
    void theBreakerProbesItsWayBack() {
        set("'breaker':{'failures':1,'cooldown':'200ms'}");
        llm.reply(FakeReply.HTML);
        assertFallsBack("bad_reply");
        assertThat(API.status().at("/rerankers/own/breaker").asText()).isEqualTo("open");

        llm.reply(FakeReply.SCORES);
        FakeLlm.await(() -> search("probe").ids().equals(Books.BEST));
        assertThat(API.status().at("/rerankers/own/breaker").asText()).isEqualTo("closed");
    }

    @Test
    void theCapsGiveTheirReasons() {
        set("'max_in_flight':1,'price.call':1,'max_usd_per_hour':1.5");
        llm.hold();
        CompletableFuture<Found> held = API.searchAsync("/books/_search", body("held"));
        FakeLlm.await(() -> llm.waiting() == 1);
        assertFallsBack("overloaded");
        llm.release();
        assertThat(held.join().ids()).isEqualTo(Books.BEST);
        search("one more");
        assertFallsBack("spend_cap");
    }

    @Test
    void aCertificateIsBadUntilItsAuthorityIsNamedAndAProxySeesNoKey() throws IOException {
        try (FakeLlm secure = new FakeLlm(tls.server()).scoreBy(Books::rating);
                FakeProxy proxy = new FakeProxy(secure.port())) {
            set("'url':'%s'", secure.url());
            assertThat(assertFallsBack("error").warnings().toString()).contains("certificate");
            assertThat(secure.calls()).isZero();

            Files.writeString(NODE.home().resolve("config/reranker-ca.pem"), tls.pem());
            set("'ca':'reranker-ca.pem'");
            assertThat(search("direct").ids()).isEqualTo(Books.BEST);
            set("'proxy':'%s'", proxy.address());
            assertThat(search("proxied").ids()).isEqualTo(Books.BEST);
            assertThat(proxy.tunnels()).singleElement().asString().doesNotContain(SECRET);
        }
    }

    @Test
    void aRedirectIsNotFollowed() {
        try (FakeLlm elsewhere = new FakeLlm()) {
            llm.reply(FakeReply.status(307, "", "Location: " + elsewhere.url() + "/chat/completions"));
            assertThat(assertFallsBack("error").warnings().toString()).contains("redirects are not followed");
            assertThat(llm.calls()).isOne();
            assertThat(elsewhere.calls()).isZero();
        }
    }

    @Test
    void aRerankEndpointOrdersByItsOwnScale() {
        set("'type':'rerank'");
        llm.scoreBy((question, line) -> Books.rating(question, line) * 3 - 40);
        Found found = search("logits");
        assertThat(found.ids()).isEqualTo(Books.BEST);
        assertThat(found.scores()).allMatch(score -> score > 0);
    }

    @Test
    void aRotatedKeyAndAChangedModelApplyAtOnce() throws IOException {
        search("before");
        setKey(SECRET + "-2");
        search("after");
        set("'model':'newer'");
        search("after");
        assertThat(llm.requests())
                .extracting(request -> request.headers().get("authorization") + " "
                        + request.body().get("model").asText())
                .containsExactly(
                        "Bearer " + SECRET + " m", "Bearer " + SECRET + "-2 m", "Bearer " + SECRET + "-2 newer");
    }

    @Test
    void noRouteShowsASecret() {
        assertThat(List.of(
                        "/_cluster/settings?include_defaults",
                        "/_cluster/settings?flat_settings",
                        "/_cluster/state",
                        "/_nodes/settings",
                        "/_plugins/_gaterr/status",
                        "/_plugins/_gaterr/stats"))
                .allSatisfy(path -> assertThat(API.get(path).toString()).doesNotContain(SECRET));
    }

    @Test
    void anInvalidSettingIsRefusedByName() {
        Reply reply = API.send(
                "PUT", "/_cluster/settings", "{'persistent':{'%s.url':'http://me:%s@127.0.0.1'}}", SETTINGS, SECRET);
        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.body()).contains(SETTINGS + ".url").doesNotContain(SECRET);
        assertThat(search("still").ids()).isEqualTo(Books.BEST);
    }

    @Test
    void mlCommonsIsMissedByName() {
        set("'type':'ml_commons'");
        assertThat(assertFallsBack("error").warnings().toString()).contains("ML Commons plugin is not installed");
    }

    private Found assertFallsBack(String reason) {
        Found found = search("harbour lights");
        assertThat(found.report().path("reason").asText()).isEqualTo(reason);
        assertThat(found.ids()).isEqualTo(fallback);
        assertThat(found.json().toString()).doesNotContain(SECRET, PASSAGE);
        return found;
    }

    private static Found search(String question) {
        return API.search("/books/_search", body(question));
    }

    private static String body(String question) {
        return "{" + Books.QUERY + ",'size':5,'_source':false,'rescore':{'gaterr':{'mode':'always','reranker':'own'"
                + ",'query_text':'" + question + "'}}}";
    }

    private static void set(String settings, Object... arguments) {
        API.set("'" + SETTINGS + "':{" + settings + "}", arguments);
    }

    private static void setKey(String key) throws IOException {
        NODE.setSecret(SETTINGS + ".api_key", key);
        assertThat(API.call("POST", "/_nodes/reload_secure_settings", "").toString())
                .doesNotContain("exception");
    }
}
