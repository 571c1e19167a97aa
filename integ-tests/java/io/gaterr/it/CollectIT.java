// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static io.gaterr.it.SharedNode.NODE;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.cli.Invocation;
import io.gaterr.cli.Main;
import io.gaterr.cli.files.TraceFile;
import io.gaterr.flow.Trace;
import io.gaterr.ranking.Order;
import io.gaterr.ranking.Passage;
import io.gaterr.rerank.FakeLlm;
import io.gaterr.rerank.FakeReply;
import io.gaterr.rerank.FakeRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CollectIT {
    private static final String INDEX = "collected";

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void setUp() {
        SharedNode.reset();
        Books.create(API, INDEX);
        out = folder.resolve("traces.jsonl");
    }

    /** Each run meets a node with an empty cache, so that only the file can save a call. */
    private Invocation collect(String queries, Object... more) throws IOException {
        API.useReranker("default", LLM);
        Path file = Files.writeString(folder.resolve("queries.txt"), queries);
        return Invocation.of(Stream.concat(
                        Stream.of("collect", "--url", NODE.url(), "--index", INDEX, "--queries", file, "--out", out),
                        Stream.of(more))
                .toArray());
    }

    private static String queries(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> i + "\tharbour " + i + "\n")
                .collect(Collectors.joining());
    }

    @Test
    void aTraceHoldsWhatTheLlmWasAskedAndWhatItSaid() throws IOException {
        String query = "harbour \"lights\" C:\\new";
        Path request = Files.writeString(
                folder.resolve("r.json"), Api.json("{" + Books.QUERY.replace("harbour lights", "{{query}}") + "}"));
        collect(query + "\nunheard\n", "--request", request).succeeds();

        assertThat(LLM.requests()).extracting(FakeRequest::question).containsExactly(query);
        assertThat(TraceFile.read(out)).singleElement().satisfies(trace -> {
            assertThat(trace.query()).isEqualTo(query);
            assertThat(Order.byScore(trace.llmScores()).arrange(trace.window().passages()))
                    .extracting(Passage::id)
                    .startsWith("17", "11", "5")
                    .hasSize(20);
            assertThat(trace.usage().promptTokens()).isEqualTo(FakeLlm.PROMPT_TOKENS);
        });
    }

    @Test
    void aCutOffFileResumesAndPaysOnlyForWhatItLacks() throws IOException {
        collect(queries(6)).succeeds();
        byte[] bytes = Files.readAllBytes(out);
        Files.write(out, Arrays.copyOf(bytes, bytes.length - 100));

        assertThat(collect(queries(8)).succeeds().out()).contains("8 of 8", "3 new");
        assertThat(LLM.calls()).isEqualTo(6 + 3);
        assertThat(TraceFile.read(out)).extracting(Trace::id).containsExactlyInAnyOrderElementsOf(Books.ids(0, 8));
    }

    @Test
    void repeatsInALogCostOneCallAndKeepTheirNumber() throws IOException {
        collect("harbour\nnight\nharbour\n").succeeds();
        collect("harbour\nnight\nharbour\nharbour\n").succeeds();
        assertThat(LLM.calls()).isEqualTo(2);
        assertThat(TraceFile.read(out))
                .extracting(Trace::query)
                .containsExactlyInAnyOrder("harbour", "harbour", "harbour", "night");
    }

    @Test
    void judgementsCanBeAddedLaterAtNoCost() throws IOException {
        collect(queries(2)).succeeds();
        collect(queries(2), "--qrels", Files.writeString(folder.resolve("qrels"), "0 0 17 1\n1 0 5 1\n"))
                .succeeds();
        assertThat(LLM.calls()).isEqualTo(2);
        assertThat(TraceFile.read(out)).extracting(Trace::targets).containsExactlyInAnyOrder(Set.of("17"), Set.of("5"));
    }

    @Test
    void aFailedQueryIsNamedAndAloneIsTriedAgain() throws IOException {
        LLM.replyBy(request -> request.question().endsWith("2") ? FakeReply.saying("Sorry") : FakeReply.SCORES);
        collect(queries(4)).fails(Main.FAILED, "harbour 2", "bad_reply", "1 failed");
        LLM.reset();
        collect(queries(4)).succeeds();
        assertThat(LLM.calls()).isEqualTo(1);
        assertThat(TraceFile.read(out)).hasSize(4);
    }

    @Test
    void aRerankerThatOnlyFailsEndsTheRunEarly() throws IOException {
        LLM.reply(FakeReply.status(401, "{}"));
        collect(queries(100), "--concurrency", 1).fails(Main.FAILED, "10 failed and 90 were not tried");
    }

    @Test
    void tracesOfAnotherRequestOrQueryAreNotMixedIn() throws IOException {
        collect(queries(1)).succeeds();
        String before = Files.readString(out);
        collect(queries(2), "--fields", "text").fails(Main.BAD_INPUT, "another index, request or log");
        collect("0\tnight\n").fails(Main.BAD_INPUT, "query [0] has another text");
        assertThat(out).hasContent(before);
        assertThat(LLM.calls()).isEqualTo(1);
    }

    @Test
    void aMissingIndexIsNamed() throws IOException {
        Path queries = Files.writeString(folder.resolve("q.txt"), "harbour");
        Invocation.of("collect", "--url", NODE.url(), "--index", "absent", "--queries", queries, "--out", out)
                .fails(Main.FAILED, "no such index [absent]");
    }
}
