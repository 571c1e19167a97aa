// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.gaterr.cli.Invocation;
import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.replay.ReplayServer;
import io.gaterr.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The demo's sample in an index with no vectors, and a way to train a policy on it that uses the encoder. */
final class EmbeddedSample {
    static final String INDEX = "sample-text";
    static final String QUESTION = "Where was the director of Night Ferry born?";

    private static final Dataset SAMPLE = sample();

    private EmbeddedSample() {}

    /** Indexes the passages on one shard, each as the change leaves it. */
    static void index(Api api, String index, Consumer<ObjectNode> change) {
        api.call(
                "PUT",
                "/" + index,
                "{'settings':{'number_of_replicas':0},'mappings':{'dynamic':false,"
                        + "'properties':{'title':{'type':'text'},'text':{'type':'text'}}}}");
        StringBuilder bulk = new StringBuilder();
        for (Dataset.Document passage : SAMPLE.documents()) {
            ObjectNode document = Json.object().put("title", passage.title()).put("text", passage.text());
            bulk.append(Api.json("{'index':{'_id':'%s'}}\n", passage.id()));
            change.accept(document);
            bulk.append(document).append('\n');
        }
        JsonNode reply = api.cluster()
                .call("POST", "/" + index + "/_bulk?refresh=true", bulk.toString())
                .node();
        assertThat(reply.path("errors").asBoolean()).as(reply.toString()).isFalse();
    }

    /** Asks every question of {@link #INDEX}, with its recorded scores, and writes the traces. */
    static void collect(Api api, Path traces) throws IOException {
        try (ReplayServer llm = new ReplayServer(List.of(SAMPLE), 0, Duration.ZERO)) {
            api.set("'plugins.gaterr.reranker.recorded':{'url':'%s','timeout':'1m'}", llm.url());
            Files.write(
                    traces,
                    SAMPLE.queries().stream()
                            .map(query -> search(
                                    api, INDEX, query.text(), "'reranker':'recorded','mode':'always','trace':true"))
                            .flatMap(found -> Stream.ofNullable(found.report().get("trace")))
                            .map(JsonNode::toString)
                            .toList());
        } finally {
            api.set("'plugins.gaterr.reranker.recorded.*':null");
        }
    }

    /** Stores the policy that {@code gaterr train} makes of those traces. */
    static void train(Api api, Path folder, String policy, Object... options) throws IOException {
        Path traces = folder.resolve("traces.jsonl");
        collect(api, traces);
        Stream<Object> arguments = Stream.of(
                "train",
                traces,
                "--k",
                5,
                "--upload",
                policy,
                "--url",
                api.cluster().url());
        Invocation.of(Stream.concat(arguments, Arrays.stream(options)).toArray())
                .succeeds();
    }

    static Found search(Api api, String index, String question, String options) {
        String body = "{\"query\":{\"multi_match\":{\"query\":" + TextNode.valueOf(question)
                + Api.json(",'fields':['title','text']}},'rescore':{'gaterr':{%s}}}", options);
        return new Found(
                api.cluster().call("POST", "/" + index + "/_search", body).node());
    }

    private static Dataset sample() {
        try {
            return Dataset.sample();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
