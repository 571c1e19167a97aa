// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.cli.cluster.LocalNode;
import io.gaterr.cli.cluster.Zips;
import io.gaterr.rerank.FakeLlm;
import io.gaterr.rerank.FakeReply;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Many clients, a small heap, and an endpoint that fails every third search in one way or another. */
class SoakSlowIT {
    private static final int WARM_UP = 1_000;
    private static final int SEARCHES = 20_000;
    private static final int CLIENTS = 64;

    private record Case(FakeReply reply, String reason) {}

    private static final Case SOUND = new Case(FakeReply.SCORES, "mode");
    private static final List<Case> FAULTS = List.of(
            new Case(FakeReply.RESET, "error"),
            new Case(FakeReply.HANG, "timeout"),
            new Case(FakeReply.status(401, "{}"), "error"),
            new Case(FakeReply.status(429, "{}", "retry-after-ms: 0"), "rate_limited"),
            new Case(FakeReply.status(500, "{}"), "error"),
            new Case(FakeReply.status(503, "{}"), "error"),
            new Case(FakeReply.DRIP, "timeout"),
            new Case(FakeReply.HTML, "bad_reply"),
            new Case(FakeReply.CUT_OFF_JSON, "bad_reply"),
            new Case(FakeReply.HUGE, "bad_reply"),
            new Case(FakeReply.saying("3,10"), "bad_reply"));

    private record Level(long threads, long files, long heapMb) {}

    @Test
    void noSearchFailsNothingLeaksAndTheCountersAddUp() throws Exception {
        try (FakeLlm llm = new FakeLlm().scoreBy(Books::rating);
                LocalNode node = new Zips().node().heap("512m").start()) {
            llm.replyBy(request -> caseOf(Integer.parseInt(request.question())).reply());
            Api api = new Api(node.cluster());
            Books.create(api, "books");
            api.useReranker("default", llm);
            // An open breaker would spare the node the very faults that this is about.
            api.set("'plugins.gaterr.reranker.default':{'breaker.failures':1000000,'timeout':'2m'}");

            long tokens = run(api, 0, WARM_UP);
            Level before = level(node, api);
            tokens += run(api, WARM_UP, WARM_UP + SEARCHES);
            FakeLlm.await(() -> llm.waiting() == 0);
            Level after = level(node, api);
            JsonNode stats = api.get("/_plugins/_gaterr/stats").get("total");
            System.out.println(before + " -> " + after + "; the endpoint got " + llm.calls() + " calls; " + stats);

            assertThat(after.threads()).isLessThanOrEqualTo(before.threads() + 8);
            assertThat(after.files()).isLessThanOrEqualTo(before.files() + CLIENTS);
            assertThat(after.heapMb()).isLessThanOrEqualTo(before.heapMb() + 16);
            assertThat(api.get("/_plugins/_gaterr/status").findValues("in_flight"))
                    .singleElement()
                    .hasToString("0");
            assertThat(stats.get("searches").asInt()).isEqualTo(WARM_UP + SEARCHES);
            assertThat(stats.get("llm_calls").asInt()).isEqualTo(llm.calls());
            assertThat(stats.get("prompt_tokens").asLong())
                    .isEqualTo(llm.promptTokens())
                    .isEqualTo(tokens);
            assertThat(stats.get("completion_tokens").asLong()).isEqualTo(llm.completionTokens());
            IntStream.range(0, WARM_UP + SEARCHES)
                    .mapToObj(i -> caseOf(i).reason())
                    .collect(Collectors.groupingBy(reason -> reason, Collectors.counting()))
                    .forEach((reason, count) -> assertThat(
                                    stats.findValue(reason).asLong())
                            .as(reason)
                            .isEqualTo(count));
        }
    }

    private static Case caseOf(int search) {
        return search % 3 == 0 ? FAULTS.get(search / 3 % FAULTS.size()) : SOUND;
    }

    /** Returns the prompt tokens that the responses report. */
    private static long run(Api api, int from, int to) throws InterruptedException, ExecutionException {
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try {
            List<Callable<Long>> searches = IntStream.range(from, to)
                    .<Callable<Long>>mapToObj(i -> () -> search(api, i))
                    .toList();
            long tokens = 0;
            for (Future<Long> search : clients.invokeAll(searches, 20, TimeUnit.MINUTES)) {
                tokens += search.get();
            }
            return tokens;
        } finally {
            clients.shutdownNow();
        }
    }

    private static long search(Api api, int number) {
        Case expected = caseOf(number);
        Found found = api.search(
                "/books/_search",
                "{%s,'size':5,'rescore':{'gaterr':{'mode':'always','query_text':'%d','timeout':'%s'}}}",
                Books.QUERY,
                number,
                expected.reason().equals("timeout") ? "3s" : "2m");
        assertThat(found.report().path("reason").asText())
                .as(found.report().toString())
                .isEqualTo(expected.reason());
        assertThat(found.ids()).hasSize(5).matches(ids -> !expected.equals(SOUND) || ids.equals(Books.BEST));
        return found.report().path("prompt_tokens").asLong();
    }

    private static Level level(LocalNode node, Api api) throws IOException, InterruptedException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process census = new ProcessBuilder(jcmd, Long.toString(node.pid()), "GC.class_histogram").start();
        Matcher live = Pattern.compile("Total +\\d+ +(\\d+)")
                .matcher(new String(census.getInputStream().readAllBytes(), UTF_8));
        assertThat(census.waitFor() == 0 && live.find())
                .as("jcmd counts the live heap")
                .isTrue();
        JsonNode stats = api.get("/_nodes/stats/jvm,process");
        return new Level(
                stats.findValue("threads").get("count").asLong(),
                stats.findValue("open_file_descriptors").asLong(),
                Long.parseLong(live.group(1)) >> 20);
    }
}
