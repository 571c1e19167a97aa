// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.Books.QUERY;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.cli.cluster.LocalNode;
import io.gaterr.cli.cluster.Zips;
import io.gaterr.rerank.FakeLlm;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A cluster of three real nodes, through the loss of one and the restart of all. */
class ThreeNodesSlowIT {
    private static final String SEARCH =
            "{" + QUERY + ",'size':5,'rescore':{'gaterr':{'policy':'%s','query_text':'question %d'}}}";
    private static final String SKIPPED = "distilled/gate_skipped";
    private static final String INVOKED = "llm/gate_invoked";

    private static final FakeLlm LLM = new FakeLlm().scoreBy(Books::rating);
    private static final List<LocalNode> NODES = new ArrayList<>();
    private static final AtomicInteger QUESTIONS = new AtomicInteger();

    @BeforeAll
    static void start() throws IOException {
        NODES.addAll(new Zips().node().startCluster(3));
        api(0).useReranker("default", LLM);
        api(0).addTestPolicies();
        Books.create(api(0), "books");
        api(0).call("PUT", "/books/_settings", "{'number_of_replicas':2}");
    }

    @AfterAll
    static void stop() {
        NODES.forEach(LocalNode::close);
        LLM.close();
    }

    @BeforeEach
    void awaitAllCopies() {
        api(0).get("/_cluster/health?wait_for_status=green&wait_for_nodes=3&timeout=2m");
    }

    @Test
    void aPolicyStoredThroughOneNodeServesOnAllOnceItIsAcknowledged() {
        api(1).copyPolicy(Api.SKIPS, "shared");
        assertThat(routes("shared")).containsOnly(SKIPPED);

        api(2).copyPolicy(Api.INVOKES, "shared");
        assertThat(routes("shared")).containsOnly(INVOKED);
    }

    @Test
    void statsAddUpTheNodes() {
        JsonNode before = api(0).stats();
        LLM.reset();

        routes(Api.INVOKES);

        JsonNode stats = api(1).get("/_plugins/_gaterr/stats");
        assertThat(stats.at("/total/llm_calls").asInt()
                        - before.get("llm_calls").asInt())
                .isEqualTo(LLM.calls())
                .isEqualTo(3);
        assertThat(stats.get("nodes"))
                .hasSize(3)
                .allMatch(node -> node.get("llm_calls").asInt() > 0);
    }

    @Test
    void searchesOutliveANodeWhichLearnsOnItsReturnWhatItMissed() throws IOException {
        String manager =
                api(0).get("/_cat/cluster_manager?format=json").at("/0/node").asText();
        int lost = Integer.parseInt(manager.substring("node-".length()));
        Api survivor = api((lost + 1) % 3);
        Queue<Found> answers = new ConcurrentLinkedQueue<>();
        AtomicBoolean searching = new AtomicBoolean(true);
        CompletableFuture<Void> client = CompletableFuture.runAsync(() -> {
            while (searching.get()) {
                answers.add(search(survivor, Api.INVOKES));
            }
        });
        FakeLlm.await(() -> answers.size() > 5);

        NODES.get(lost).kill();
        survivor.get("/_cluster/health?wait_for_nodes=2&wait_for_status=yellow&timeout=2m");
        survivor.copyPolicy(Api.SKIPS, "missed");
        int sofar = answers.size();
        FakeLlm.await(() -> client.isDone() || answers.size() > sofar + 5);
        searching.set(false);
        client.join();
        NODES.get(lost).restart();

        assertThat(answers).extracting(Found::route).containsOnly(INVOKED);
        awaitAllCopies();
        assertThat(routes("missed")).containsOnly(SKIPPED);
    }

    @Test
    void policiesAndWhatTheAuditFoundSurviveARestartOfAll() throws IOException {
        api(0).copyPolicy(Api.SKIPS, "harmful");
        api(0).set("'plugins.gaterr.audit.sample_rate':1");
        FakeLlm.await(() -> routes("harmful").stream().allMatch("llm/cell_inactive"::equals));
        api(0).set("'plugins.gaterr.audit.sample_rate':null");

        LocalNode.restart(NODES);
        awaitAllCopies();
        FakeLlm.await(() -> !api(0).get("/_plugins/_gaterr/status")
                .findValuesAsText("policies_current")
                .contains("false"));

        assertThat(routes(Api.SKIPS)).containsOnly(SKIPPED);
        assertThat(routes("harmful")).containsOnly("llm/cell_inactive");
    }

    /** Of one search through each node. */
    private static List<String> routes(String policy) {
        return IntStream.range(0, 3)
                .mapToObj(node -> search(api(node), policy).route())
                .toList();
    }

    private static Found search(Api api, String policy) {
        return api.search("/books/_search", SEARCH, policy, QUESTIONS.incrementAndGet());
    }

    private static Api api(int node) {
        return new Api(NODES.get(node).cluster());
    }
}
