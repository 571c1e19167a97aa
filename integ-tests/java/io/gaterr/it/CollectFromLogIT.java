// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.SharedNode.API;
import static io.gaterr.it.SharedNode.LLM;
import static io.gaterr.it.SharedNode.NODE;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.cli.Invocation;
import io.gaterr.cli.Main;
import io.gaterr.cli.files.TraceFile;
import io.gaterr.rerank.FakeLlm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CollectFromLogIT {
    private final String policy = "logged-" + UUID.randomUUID();

    @TempDir
    Path folder;

    @BeforeEach
    void setUp() {
        SharedNode.reset();
        Books.create(API, "collected");
        API.copyPolicy(Api.SKIPS, policy);
    }

    @AfterEach
    void tearDown() {
        API.set("'plugins.gaterr.log.*':null,'plugins.gaterr.audit.*':null");
        API.call("DELETE", "/_plugins/_gaterr/policies/" + policy, "");
    }

    private void search(String mode, int times) {
        for (int i = 0; i < times; i++) {
            API.search(
                    "/collected/_search",
                    "{" + Books.QUERY
                            + ",'size':5,'rescore':{'gaterr':{'policy':'%s','mode':'%s','query_text':'%s %d'}}}",
                    policy,
                    mode,
                    mode,
                    i);
        }
    }

    private void awaitRecords(long count) {
        FakeLlm.await(() -> {
            API.send("POST", "/.gaterr-decisions-*/_refresh", "");
            return API.send("GET", "/.gaterr-decisions-*/_count", "{'query':{'term':{'policy':'%s'}}}", policy)
                            .json()
                            .node()
                            .path("count")
                            .asLong()
                    == count;
        });
    }

    private Invocation collect(Object... more) {
        return Invocation.of(Stream.concat(
                        Stream.of(
                                "collect",
                                "--from-log",
                                "--url",
                                NODE.url(),
                                "--policy",
                                policy,
                                "--out",
                                folder.resolve("t.jsonl")),
                        Stream.of(more))
                .toArray());
    }

    @Test
    void shadowSearchesBecomeTracesOnceEachWithNoFurtherCall() throws IOException {
        API.set("'plugins.gaterr.log':{'sample_rate':1,'include_text':true}");
        search("shadow", 205);
        awaitRecords(205);
        assertThat(collect("--since", "1h").succeeds().out()).contains("205 are new");
        search("shadow", 2);
        awaitRecords(207);
        assertThat(collect().succeeds().out()).contains("2 are new", "now holds 207");

        assertThat(LLM.calls()).isEqualTo(205);
        assertThat(TraceFile.read(folder.resolve("t.jsonl")))
                .hasSize(207)
                .allMatch(trace -> trace.weight() == 1 && trace.llmScores()[17] == 10);
        collect("--since", "2999-01-01").fails(Main.FAILED, "no records that match");
    }

    @Test
    void anAuditedSearchStandsForTheSkipsThatWereNot() throws IOException {
        LLM.scoreBy((question, passage) -> 0);
        API.set("'plugins.gaterr.log':{'sample_rate':1,'include_text':true},'plugins.gaterr.audit.sample_rate':0.5");
        search("gate", 40);
        FakeLlm.await(
                () -> API.send("POST", "/.gaterr-decisions-*/_refresh", "").ok()
                        && collect().exit() == 0);
        assertThat(TraceFile.read(folder.resolve("t.jsonl"))).isNotEmpty().allMatch(trace -> trace.weight() == 2);
    }

    @Test
    void aLogWithNoTracesSaysWhichSettingIsMissing() {
        collect().fails(Main.FAILED, "no records", "plugins.gaterr.log.sample_rate");
        API.set("'plugins.gaterr.log.sample_rate':1");
        search("shadow", 1);
        awaitRecords(1);
        collect().fails(Main.FAILED, "no text", "plugins.gaterr.log.include_text");
        API.set("'plugins.gaterr.log.include_text':true");
        search("gate", 1);
        awaitRecords(2);
        collect().fails(Main.FAILED, "no trace", "plugins.gaterr.audit.sample_rate");
        assertThat(folder).isEmptyDirectory();
    }
}
