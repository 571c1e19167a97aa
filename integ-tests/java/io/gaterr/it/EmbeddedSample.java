// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.gaterr.cli.Main;
import io.gaterr.cli.files.JsonLines;
import io.gaterr.cli.files.TextFile;
import io.gaterr.json.JsonValue;
import io.gaterr.rerank.FakeLlm;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The demo's sample in an index with no vectors, and a way to train a policy on it that uses the encoder. */
final class EmbeddedSample {
    static final String INDEX = "sample-text";
    static final String QUESTION = "Where was the director of Night Ferry born?";
    static final List<JsonNode> PASSAGES = read("corpus.jsonl");

    private static final List<JsonNode> QUESTIONS = read("queries.jsonl");

    private EmbeddedSample() {}

    /** Indexes the passages on one shard, each as the change leaves it. */
    static void index(Api api, String index, Consumer<ObjectNode> change) {
        api.call(
                "PUT",
                "/" + index,
                "{'settings':{'number_of_replicas':0},'mappings':{'dynamic':false,"
                        + "'properties':{'title':{'type':'text'},'text':{'type':'text'}}}}");
        StringBuilder bulk = new StringBuilder();
        for (JsonNode passage : PASSAGES) {
            ObjectNode document = passage.deepCopy();
            bulk.append(Api.json("{'index':{'_id':%s}}\n", document.remove("_id")));
            change.accept(document);
            bulk.append(document).append('\n');
        }
        JsonNode reply = api.cluster()
                .call("POST", "/" + index + "/_bulk?refresh=true", bulk.toString())
                .node();
        assertThat(reply.path("errors").asBoolean()).as(reply.toString()).isFalse();
    }

    /** Asks every question of {@link #INDEX}, and stores what {@code gaterr train} makes of the traces. */
    static void train(Api api, String policy, String... options) throws IOException {
        Map<String, String> answers = QUESTIONS.stream()
                .collect(toMap(
                        each -> each.get("text").asText(),
                        each -> each.at("/metadata/answer").asText()));
        Path traces = Files.createTempFile("traces", ".jsonl");
        try (FakeLlm llm = new FakeLlm()) {
            api.useReranker("answers", llm.scoreBy((asked, line) -> line.contains(answers.get(asked)) ? 10 : 0));
            Files.write(
                    traces,
                    new TreeSet<>(answers.keySet())
                            .stream()
                                    .map(asked -> search(
                                            api, INDEX, asked, "'reranker':'answers','mode':'always','trace':true"))
                                    .flatMap(found ->
                                            Stream.ofNullable(found.report().get("trace")))
                                    .map(JsonNode::toString)
                                    .toList());
            List<String> arguments = new ArrayList<>(List.of(
                    "train",
                    traces.toString(),
                    "--k",
                    "5",
                    "--upload",
                    policy,
                    "--url",
                    api.cluster().url().toString()));
            arguments.addAll(List.of(options));
            StringWriter said = new StringWriter();
            int status = Main.commandLine()
                    .setOut(new PrintWriter(said))
                    .setErr(new PrintWriter(said))
                    .execute(arguments.toArray(String[]::new));
            assertThat(status).as(said.toString()).isZero();
        } finally {
            api.set("'plugins.gaterr.reranker.answers.*':null");
            Files.delete(traces);
        }
    }

    static Found search(Api api, String index, String question, String options) {
        String body = "{\"query\":{\"multi_match\":{\"query\":" + TextNode.valueOf(question)
                + Api.json(",'fields':['title','text']}},'rescore':{'gaterr':{%s}}}", options);
        return new Found(
                api.cluster().call("POST", "/" + index + "/_search", body).node());
    }

    /** The encoder's part of {@code /status}, on a cluster of one node. */
    static JsonNode encoderOf(Api api) {
        return api.get("/_plugins/_gaterr/status")
                .get("nodes")
                .elements()
                .next()
                .get("encoder");
    }

    private static List<JsonNode> read(String file) {
        try {
            Path path = Path.of(System.getProperty("gaterr.home"), "src/sample", file);
            return JsonLines.read(TextFile.read(path), JsonValue::node);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
