// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.mlcommons;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.json.Json;
import io.gaterr.opensearch.GaterrPlugin;
import io.gaterr.opensearch.mlcommons.FakeMlCommons.Prediction;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.After;
import org.junit.Before;
import org.opensearch.OpenSearchStatusException;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.common.Strings;
import org.opensearch.core.rest.RestStatus;
import org.opensearch.core.xcontent.MediaTypeRegistry;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.plugins.Plugin;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.test.OpenSearchSingleNodeTestCase;

/** Searches on a node whose reranker is a model behind the predict action. */
public class MlCommonsTests extends OpenSearchSingleNodeTestCase {
    private static final String CHAT = """
            {"inference_results":[{"output":[{"name":"response","dataAsMap":{
             "choices":[{"finish_reason":"stop","message":{"role":"assistant","content":"0,10"}}],
             "usage":{"completion_tokens":3.0,"prompt_tokens":31.0}}}],"status_code":200}]}""";
    private static final String OUTPUT =
            "{\"name\":\"similarity\",\"data_type\":\"FLOAT32\",\"shape\":[1],\"data\":[%s]}";

    @Override
    protected Collection<Class<? extends Plugin>> getPlugins() {
        return List.of(GaterrPlugin.class, FakeMlCommons.class);
    }

    @Override
    protected NamedXContentRegistry xContentRegistry() {
        return getInstanceFromNode(NamedXContentRegistry.class);
    }

    @Before
    public void prepare() {
        createIndex("books");
        client().prepareIndex("books")
                .setId("a")
                .setSource("text", "ferry ferry")
                .get();
        client().prepareIndex("books")
                .setId("b")
                .setSource("text", "a ferry costs ${parameters.model}")
                .get();
        client().admin().indices().prepareRefresh("books").get();
        set(Settings.builder().put("type", "ml_commons").put("model", "model-1").put("timeout", "1m"));
        ml().predictions.clear();
        ml().model = prediction -> completedFuture(CHAT);
    }

    @After
    public void removeTheReranker() {
        set(Settings.builder().putNull("plugins.gaterr.reranker.*"));
    }

    public void testAChatModelReranksAndAPassageFillsNoPlaceholder() throws IOException {
        JsonNode response = search("ada");
        assertEquals("b", response.at("/hits/hits/0/_id").asText());
        assertEquals(31, response.at("/ext/gaterr/prompt_tokens").asInt());
        Prediction sent = ml().predictions.get(0);
        assertEquals("model-1", sent.model());
        assertEquals(
                Set.of("messages", "temperature", "max_tokens"),
                sent.parameters().keySet());
        String messages = requireNonNull(sent.parameters().get("messages"));
        assertFalse(messages.contains("${"));
        assertTrue(Json.parse(messages)
                .node()
                .at("/0/content")
                .asText()
                .contains("[2] a ferry costs ${parameters.model}"));
    }

    public void testASimilarityModelReranksWithOneResultOrOneForEachDocument() throws IOException {
        set(Settings.builder().put("function", "text_similarity").put("cache.size", 0));
        for (String between : List.of(",", "]},{\"output\":[")) {
            ml().model = prediction -> completedFuture("{\"inference_results\":[{\"output\":["
                    + OUTPUT.replace("%s", "-2.5") + between + OUTPUT.replace("%s", "0.9") + "]}]}");
            JsonNode response = search("ada");
            assertEquals("llm", response.at("/ext/gaterr/path").asText());
            assertEquals("b", response.at("/hits/hits/0/_id").asText());
        }
        assertEquals(
                List.of("ferry ferry", "a ferry costs $ {parameters.model}"),
                ml().predictions.get(0).documents());
    }

    public void testADeniedUserGetsNoCachedScoresAndShutsNoOneOut() throws IOException {
        set(Settings.builder().put("breaker.failures", 1));
        ml().model =
                prediction -> prediction.user().equals("eve") ? refusal(RestStatus.FORBIDDEN) : completedFuture(CHAT);
        search("ada");
        JsonNode denied = search("eve").at("/ext/gaterr");
        assertEquals("error", denied.get("reason").asText());
        assertFalse(denied.toString().contains("payload"));
        assertTrue(search("ada").at("/ext/gaterr/cached").asBoolean());
        assertEquals("llm", search("bob").at("/ext/gaterr/path").asText());
        assertEquals(List.of("ada", "eve", "bob"), users());
    }

    public void testARetryRunsAsTheCallerToo() throws IOException {
        ml().model =
                prediction -> users().size() == 1 ? refusal(RestStatus.SERVICE_UNAVAILABLE) : completedFuture(CHAT);
        assertEquals("llm", search("ada").at("/ext/gaterr/path").asText());
        assertEquals(List.of("ada", "ada"), users());
    }

    public void testALateAnswerIsATimeoutAndKeepsItsPlaceUntilItComes() throws Exception {
        set(Settings.builder().put("timeout", "200ms").put("max_in_flight", 1));
        CompletableFuture<String> late = new CompletableFuture<>();
        ml().model = prediction -> late;
        assertEquals("timeout", search("ada").at("/ext/gaterr/reason").asText());
        assertEquals("overloaded", search("bob").at("/ext/gaterr/reason").asText());
        late.complete(CHAT);
        assertBusy(
                () -> assertEquals("llm", search("bob").at("/ext/gaterr/path").asText()));
    }

    private static CompletableFuture<String> refusal(RestStatus status) {
        return failedFuture(new OpenSearchStatusException("the whole payload", status));
    }

    private FakeMlCommons.Predict ml() {
        return getInstanceFromNode(FakeMlCommons.Predict.class);
    }

    private List<String> users() {
        return ml().predictions.stream().map(Prediction::user).toList();
    }

    private void set(Settings.Builder settings) {
        client().admin()
                .cluster()
                .prepareUpdateSettings()
                .setPersistentSettings(settings.normalizePrefix("plugins.gaterr.reranker.default."))
                .get();
    }

    private JsonNode search(String user) throws IOException {
        String body = """
                {"query":{"match":{"text":"ferry"}},"rescore":{"gaterr":{"mode":"always"}}}""";
        ThreadContext context = client().threadPool().getThreadContext();
        try (XContentParser parser = createParser(JsonXContent.jsonXContent, body);
                ThreadContext.StoredContext restored = context.stashContext()) {
            context.putTransient(FakeMlCommons.USER, user);
            SearchRequest request = new SearchRequest("books").source(SearchSourceBuilder.fromXContent(parser));
            return Json.parse(Strings.toString(
                            MediaTypeRegistry.JSON, client().search(request).actionGet()))
                    .node();
        }
    }
}
