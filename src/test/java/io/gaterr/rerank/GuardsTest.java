// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.json.Json;
import io.gaterr.opensearch.settings.Fixture;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardsTest extends RerankerCase {
    private static final FakeReply DOWN = FakeReply.status(503, "{}");

    @ParameterizedTest
    @CsvSource({"500,2", "503,2", "529,2", "408,2", "400,1", "401,1", "402,1", "404,1"})
    void onlyPassingFaultsAreRetriedAndOnlyOnce(int status, int calls) {
        llm.reply(FakeReply.status(status, "{\"error\":\"Born in Tarn\"}"));
        assertThat(node.failed("Who?").detail()).contains("HTTP " + status).doesNotContain("Tarn");
        assertThat(llm.calls()).isEqualTo(calls);
        assertThat(node.rerankers.spend()).isEqualTo(new Spend(calls, Usage.NONE));
    }

    @Test
    void aRetryCanSucceed() {
        llm.replyFirst(FakeReply.RESET);
        assertThat(node.scored("Who?").scores()).containsExactly(SCORES);
        assertThat(node.rerankers.spend()).isEqualTo(new Spend(2, new Usage(100, 10, 0)));
    }

    @Test
    void aRequestThatNeverLeftIsNoCall() {
        llm.close();
        assertThat(node.failed("Who?").detail()).contains("cannot connect");
        assertThat(node.rerankers.spend()).isEqualTo(Spend.NONE);
    }

    @Test
    void noRedirectIsFollowed() {
        try (FakeLlm elsewhere = new FakeLlm()) {
            llm.reply(FakeReply.status(307, "", "Location: " + elsewhere.url()));
            assertThat(node.failed("Who?").detail()).contains("redirect");
            assertThat(elsewhere.calls()).isZero();
        }
    }

    @Test
    void aShortRateLimitIsWaitedOut() {
        llm.replyFirst(FakeReply.status(429, "{}", "retry-after-ms: 5", "Retry-After: 3600"));
        assertThat(node.scored("Who?").scores()).containsExactly(SCORES);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"{}|Retry-After: 86400", "{\"error\":{\"type\":\"insufficient_quota\"}}|X: y"})
    void aLongRateLimitFailsAtOnceAndPausesAllCalls(String body, String header) {
        llm.replyFirst(FakeReply.status(429, body, header));
        assertThat(node.failed("first").failure()).isEqualTo(Failure.RATE_LIMITED);
        assertThat(node.failed("second").failure()).isEqualTo(Failure.RATE_LIMITED);
        assertThat(llm.calls()).isOne();
    }

    @Test
    void anAbsurdPauseIsCapped() {
        Reply.Received reply = new Reply.Received(429, Json.object(), Optional.of(Duration.ofDays(9)));
        assertThat(Fault.of(reply).pause()).isEqualTo(Duration.ofSeconds(30));
    }

    @Test
    void callsPastTheLimitAreTurnedAwayEvenAfterAChangeOfSettings() {
        node.put("{'max_in_flight':2}");
        llm.hold();
        List<CompletableFuture<Outcome>> held = List.of(node.start("a"), node.start("b"));
        assertThat(node.put("{'model':'other'}").failed("c").failure()).isEqualTo(Failure.OVERLOADED);
        llm.release();
        assertThat(held).allMatch(call -> call.join() instanceof Outcome.Scored);
        node.scored("c");
    }

    @Test
    void theBreakerOpensAndProbesItsWayBack() {
        node.put("{'breaker':{'failures':2,'cooldown':'1h'}}");
        llm.reply(DOWN);
        Stream.of("a", "b").forEach(node::failed);
        assertThat(node.failed("c").failure()).isEqualTo(Failure.CIRCUIT_OPEN);
        assertThat(llm.calls()).isEqualTo(4);

        node.put("{'breaker.cooldown':'1ms'}");
        Stream.of("a", "b").forEach(node::failed);
        assertThat(node.health().breaker()).isEqualTo(Health.Breaker.OPEN);
        llm.reply(FakeReply.SCORES);
        FakeLlm.await(() -> node.start("d").join() instanceof Outcome.Scored);
        assertThat(node.health().breaker()).isEqualTo(Health.Breaker.CLOSED);
    }

    @Test
    void oneProbeGoesAtATimeAndAFailedOneStartsTheWaitAgain() {
        AtomicLong now = new AtomicLong();
        Breaker breaker = new Breaker(1, Duration.ofNanos(10), now::get);
        Breaker.Pass straggler = breaker.enter();
        breaker.leave(breaker.enter(), Breaker.Sign.UNWELL);
        breaker.leave(straggler, Breaker.Sign.WELL);
        now.set(10);
        assertThat(List.of(breaker.enter(), breaker.enter())).containsExactly(Breaker.Pass.PROBE, Breaker.Pass.REFUSED);
        breaker.leave(Breaker.Pass.PROBE, Breaker.Sign.NONE);
        assertThat(breaker.enter()).isEqualTo(Breaker.Pass.PROBE);
        breaker.leave(Breaker.Pass.PROBE, Breaker.Sign.UNWELL);
        now.set(19);
        assertThat(breaker.enter()).isEqualTo(Breaker.Pass.REFUSED);
    }

    @Test
    void oneSearchersHasteOrOddQueryDoesNotOpenTheBreaker() {
        node.put("{'breaker.failures':1,'timeout':'1m'}");
        llm.replyBy(request -> switch (request.question()) {
            case "hasty" -> FakeReply.HANG;
            case "odd" -> FakeReply.saying("I refuse.");
            default -> FakeReply.status(400, "{}");
        });
        node.reranker().score("hasty", Fixture.PASSAGES, Duration.ofMillis(10)).join();
        Stream.of("odd", "long").forEach(node::failed);
        assertThat(node.health().breaker()).isEqualTo(Health.Breaker.CLOSED);

        node.put("{'timeout':'10ms'}")
                .reranker()
                .score("hasty", Fixture.PASSAGES, Duration.ofMillis(10))
                .join();
        assertThat(node.health().breaker()).isEqualTo(Health.Breaker.OPEN);
    }

    @Test
    void theSpendCapStopsCallsButNotCachedAnswers() {
        node.put("{'price.prompt':10000,'max_usd_per_hour':1.5}");
        Stream.of("a", "b").forEach(node::scored);
        assertThat(node.failed("c").failure()).isEqualTo(Failure.SPEND_CAP);
        assertThat(node.scored("a").cached()).isTrue();
        assertThat(node.put("{'model':'other'}").failed("c").failure()).isEqualTo(Failure.SPEND_CAP);
        assertThat(node.health().usdLastHour()).isEqualTo(2);
    }

    @Test
    void callsInFlightAndAbandonedCallsCountAgainstTheCap() {
        node.put("{'price.call':1,'max_usd_per_hour':1}");
        llm.hold();
        CompletableFuture<Outcome> held = node.start("a");
        assertThat(node.failed("b").failure()).isEqualTo(Failure.SPEND_CAP);
        FakeLlm.await(() -> llm.waiting() == 1);
        held.cancel(false);
        assertThat(node.failed("b").failure()).isEqualTo(Failure.SPEND_CAP);
    }

    @Test
    void spendIsForgottenAfterAnHour() {
        AtomicLong now = new AtomicLong();
        Account account = new Account(now::get, spend -> {});
        account.settle(0, 3);
        now.set(Duration.ofMinutes(60).toNanos());
        assertThat(account.usdLastHour()).isEqualTo(3);
        now.set(Duration.ofMinutes(61).toNanos());
        assertThat(account.usdLastHour()).isZero();
    }
}
