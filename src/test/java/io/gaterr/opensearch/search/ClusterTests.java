// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import static org.opensearch.test.hamcrest.OpenSearchAssertions.assertAcked;

import com.carrotsearch.randomizedtesting.ThreadFilter;
import com.carrotsearch.randomizedtesting.annotations.ThreadLeakFilters;
import io.gaterr.json.Json;
import io.gaterr.opensearch.GaterrPlugin;
import io.gaterr.rerank.FakeLlm;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.After;
import org.junit.Before;
import org.opensearch.action.index.IndexRequestBuilder;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.search.SearchResponse;
import org.opensearch.common.lucene.search.function.CombineFunction;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryBuilders;
import org.opensearch.index.query.functionscore.ScoreFunctionBuilders;
import org.opensearch.plugins.Plugin;
import org.opensearch.search.SearchHit;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.test.OpenSearchIntegTestCase;
import org.opensearch.transport.client.Client;

/** The clause on several nodes, with the test framework's random settings and its checks for leaks. */
@OpenSearchIntegTestCase.ClusterScope(
        scope = OpenSearchIntegTestCase.Scope.SUITE,
        numDataNodes = 2,
        numClientNodes = 1,
        supportsDedicatedMasters = false)
@ThreadLeakFilters(filters = ClusterTests.UnclosableHttpClient.class)
public class ClusterTests extends OpenSearchIntegTestCase {
    private static final int DOCUMENTS = 30;

    private FakeLlm llm;

    @Override
    protected Collection<Class<? extends Plugin>> nodePlugins() {
        return List.of(GaterrPlugin.class, FusingPlugin.class);
    }

    @Before
    public void index() throws InterruptedException {
        // The LLM likes a passage the more, the higher its last digit.
        llm = new FakeLlm().scoreBy((question, passage) -> passage.charAt(passage.length() - 1) - '0');
        useReranker(llm.url());
        assertAcked(prepareCreate("numbers", Settings.builder().put("index.number_of_shards", between(2, 7))));
        indexRandom(
                true,
                false,
                IntStream.range(0, DOCUMENTS)
                        .mapToObj(i -> client().prepareIndex("numbers")
                                .setId(Integer.toString(i))
                                .setSource("text", "number " + i, "weight", 100 - i))
                        .toArray(IndexRequestBuilder[]::new));
    }

    @After
    public void closeLlm() {
        useReranker(null);
        llm.close();
    }

    public void testEveryNodeCoordinatesItsOwnSearchWithOneCall() {
        int calls = 0;
        for (String node : internalCluster().getNodeNames()) {
            SearchRequest request = search(4);
            String asSent = request.toString();

            assertEquals(
                    List.of("9", "19", "8", "18"),
                    ids(client(node).search(request).actionGet()));
            assertEquals(++calls, llm.calls());
            assertEquals(asSent, request.toString());
        }
    }

    public void testScoresFallThroughTheWindowAndPastIt() {
        SearchHit[] hits =
                client().search(search(DOCUMENTS)).actionGet().getHits().getHits();

        assertEquals(DOCUMENTS, hits.length);
        for (int i = 1; i < hits.length; i++) {
            assertTrue("at " + i, hits[i - 1].getScore() > hits[i].getScore());
        }
    }

    public void testAResponseKeepsItsReportOverTheWire() throws IOException {
        SearchResponse response = client().search(search(3)).actionGet();

        SearchResponse copy = copyWriteable(
                response, internalCluster().getInstance(NamedWriteableRegistry.class), SearchResponse::new);

        assertEquals(
                "llm", Json.parse(copy.toString()).node().at("/ext/gaterr/path").asText());
        assertEquals(ids(response), ids(copy));
    }

    public void testTheCallersContextComesBack() throws Exception {
        Client client = internalCluster().coordOnlyNodeClient();
        ThreadContext context = client.threadPool().getThreadContext();
        CompletableFuture<String> seen = new CompletableFuture<>();
        try (ThreadContext.StoredContext restored = context.stashContext()) {
            context.putHeader("tenant", "ours");
            client.search(
                    search(3),
                    ActionListener.wrap(
                            response -> seen.complete(context.getHeader("tenant")), seen::completeExceptionally));
        }

        assertEquals("ours", seen.get());
    }

    public void testScoresFusedByAPipelineAreRerankedOnceAfterTheFusion() {
        SearchRequest request = search(4);
        request.source()
                .query(byWeight(QueryBuilders.boolQuery()
                        .must(QueryBuilders.matchQuery("text", "number"))
                        .filter(QueryBuilders.rangeQuery("weight").gt(80))));
        request.source()
                .searchPipelineSource(new HashMap<>(Map.of(
                        "phase_results_processors",
                        List.of(new HashMap<>(Map.of(FusingPlugin.TYPE, new HashMap<>()))))));

        // Ties break by the fused order.
        assertEquals(List.of("19", "9", "18", "8"), ids(client().search(request).actionGet()));
        assertEquals(1, llm.calls());
    }

    public void testAClauseThatReachesAShardSaysWhy() {
        Exception refusal = expectThrows(
                IllegalArgumentException.class, () -> new GaterrRescorerBuilder("{}").innerBuildContext(20, null));

        assertTrue(refusal.getMessage(), refusal.getMessage().contains("coordinating node"));
    }

    private static SearchRequest search(int size) {
        return new SearchRequest("numbers")
                .source(new SearchSourceBuilder()
                        .query(byWeight(QueryBuilders.matchQuery("text", "number")))
                        .size(size)
                        .addRescorer(new GaterrRescorerBuilder("{\"mode\":\"always\",\"timeout\":\"1m\"}")));
    }

    private static QueryBuilder byWeight(QueryBuilder query) {
        return QueryBuilders.functionScoreQuery(query, ScoreFunctionBuilders.fieldValueFactorFunction("weight"))
                .boostMode(CombineFunction.REPLACE);
    }

    private static List<String> ids(SearchResponse response) {
        return Arrays.stream(response.getHits().getHits()).map(SearchHit::getId).toList();
    }

    private static void useReranker(String url) {
        assertAcked(client().admin()
                .cluster()
                .prepareUpdateSettings()
                .setPersistentSettings(Settings.builder().put("plugins.gaterr.reranker.default.url", url)));
    }

    /** Before Java 21 an HTTP client cannot be closed, and its thread ends only once it is collected. */
    public static final class UnclosableHttpClient implements ThreadFilter {
        @Override
        public boolean reject(Thread thread) {
            return Runtime.version().feature() < 21 && thread.getName().matches("HttpClient-\\d+-SelectorManager");
        }
    }
}
