// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.opensearch.settings.Fixture;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SharingTest extends RerankerCase {
    @Test
    void theSameTextIsPaidForOnce() {
        node.scored("Who?").scores()[0] = -1;
        Outcome.Scored again = node.scored("Who?");
        assertThat(again.cached()).isTrue();
        assertThat(again.usage()).isEqualTo(Usage.NONE);
        assertThat(again.scores()).containsExactly(SCORES);
        assertThat(llm.calls()).isOne();
    }

    @Test
    void anotherQueryTextOrSettingIsPaidForAgain() {
        node.scored("Who?");
        node.scored("Where?");
        node.reranker()
                .score("Who?", Fixture.PASSAGES.subList(0, 2), Duration.ofMinutes(1))
                .join();
        node.put("{'prompt':'v2'}").scored("Who?");
        assertThat(llm.calls()).isEqualTo(4);
    }

    @Test
    void theCacheIsBoundedAndHoldsNoFailure() {
        llm.replyFirst(FakeReply.saying("no"));
        node.put("{'cache.size':2}").failed("0");
        IntStream.range(0, 10)
                .forEach(i -> assertThat(node.scored("" + i).cached()).isFalse());
        assertThat(IntStream.range(0, 10).filter(i -> node.scored("" + i).cached()))
                .hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void identicalSearchesShareOneCallAndOnePays() {
        node.put("{'max_in_flight':1,'cache.size':0,'timeout':'1m'}");
        llm.hold();
        List<CompletableFuture<Outcome>> searches =
                Stream.generate(() -> node.start("Who?")).limit(20).toList();
        llm.release();
        assertThat(searches)
                .allSatisfy(search ->
                        assertThat(((Outcome.Scored) search.join()).scores()).containsExactly(SCORES));
        assertThat(searches.stream()
                        .mapToLong(search -> search.join().usage().promptTokens())
                        .sum())
                .isEqualTo(100);
        assertThat(llm.calls()).isOne();
    }

    @Test
    void sharersThatLeaveDoNotHurtTheOneWhoStays() {
        node.put("{'timeout':'1m'}");
        llm.hold();
        CompletableFuture<Outcome> first = node.start("Who?");
        CompletableFuture<Outcome> hasty = node.reranker().score("Who?", Fixture.PASSAGES, Duration.ofMillis(20));
        CompletableFuture<Outcome> patient = node.start("Who?");
        first.cancel(false);
        assertThat(Fixture.failure(hasty).failure()).isEqualTo(Failure.TIMEOUT);
        llm.release();
        assertThat(patient.join()).isInstanceOf(Outcome.Scored.class);
        assertThat(patient.join().usage().promptTokens()).isEqualTo(100);
        assertThat(llm.calls()).isOne();
    }

    @Test
    void theLastToLeaveHangsUp() {
        llm.hold();
        CompletableFuture<Outcome> search = node.start("Who?");
        FakeLlm.await(() -> llm.waiting() == 1);
        search.cancel(false);
        FakeLlm.await(() -> llm.aborted() == 1);
        assertThat(node.health().inFlight()).isZero();
        llm.release();
        assertThat(node.scored("Who?").cached()).isFalse();
    }

    @Test
    void noSearchJoinsACallThatIsOverdue() {
        node.put("{'timeout':'1ms'}");
        llm.replyFirst(FakeReply.HANG);
        CompletableFuture<Outcome> stuck = node.start("Who?");
        FakeLlm.await(() -> llm.waiting() == 1);
        LockSupport.parkNanos(2_000_000);
        assertThat(node.scored("Who?").cached()).isFalse();
        assertThat(stuck).isNotDone();
    }
}
