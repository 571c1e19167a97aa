// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.cluster.ClusterException;
import io.gaterr.cli.console.Bars;
import io.gaterr.cli.data.Dataset.Document;
import io.gaterr.cli.files.RequestTemplate;
import io.gaterr.encoder.Encoder;
import io.gaterr.json.Json;
import io.gaterr.ranking.Passage;
import java.util.List;
import java.util.Locale;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;

/** The index of the demo and the benchmarks: one shard, the {@code english} analyzer, a title and a text. */
public record PassageIndex(Cluster cluster, String name) {
    public static final String VECTOR_FIELD = "vec";

    /** BM25 on the better of the two fields. */
    public static final RequestTemplate BM25 = RequestTemplate.matching(List.of("title", "text"));

    private static final int BULK_CHARS = 2 << 20;

    /** Named for the collection, as far as the name of an index can be. */
    public static PassageIndex of(Cluster cluster, Dataset set) {
        String name = set.name()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        return new PassageIndex(cluster, name.isEmpty() ? "passages" : name);
    }

    /** Creates the index, and fills it in order and into one segment, so that ties break alike on every run. */
    public void load(List<Document> documents) {
        load(documents, null);
    }

    /** With an encoder, also stores each passage's vector for the k-NN plugin. */
    public void load(List<Document> documents, @Nullable Encoder encoder) {
        load(documents, encoder, 1);
    }

    public void loadInShards(List<Document> documents, int shards) {
        load(documents, null, shards);
    }

    private void load(List<Document> documents, @Nullable Encoder encoder, int shards) {
        cluster.call("PUT", "/" + name, definition(encoder, shards).toString());
        StringBuilder bulk = new StringBuilder();
        try (ProgressBar bar = Bars.start("Indexing " + name, documents.size())) {
            for (Document document : documents) {
                ObjectNode action = Json.object();
                action.putObject("index").put("_id", document.id());
                bulk.append(action)
                        .append('\n')
                        .append(source(document, encoder))
                        .append('\n');
                if (bulk.length() > BULK_CHARS) {
                    flush(bulk);
                }
                bar.step();
            }
            flush(bulk);
            cluster.call("POST", "/" + name + "/_refresh");
            cluster.call("POST", "/" + name + "/_forcemerge?max_num_segments=1");
            cluster.call("POST", "/" + name + "/_refresh");
        }
    }

    /** The first {@code size} hits for a body, with their titles. */
    public Answer search(ObjectNode body, int size) {
        ObjectNode page = body.deepCopy().put("size", size).put("_source", "title");
        return new Answer(cluster.call("POST", "/" + name + "/_search", page.toString()));
    }

    private static ObjectNode definition(@Nullable Encoder encoder, int shards) {
        ObjectNode json = Json.object();
        ObjectNode settings =
                json.putObject("settings").put("number_of_shards", shards).put("number_of_replicas", 0);
        settings.put("refresh_interval", "-1").put("merge.policy", "log_byte_size");
        ObjectNode fields = json.putObject("mappings").putObject("properties");
        fields.putObject("title").put("type", "text").put("analyzer", "english");
        fields.putObject("text").put("type", "text").put("analyzer", "english");
        if (encoder != null) {
            settings.put("knn", true);
            fields.putObject(VECTOR_FIELD)
                    .put("type", "knn_vector")
                    .put("dimension", encoder.dimension())
                    .putObject("method")
                    .put("name", "hnsw")
                    .put("engine", "lucene")
                    .put("space_type", "cosinesimil");
        }
        return json;
    }

    private ObjectNode source(Document document, @Nullable Encoder encoder) {
        ObjectNode source = Json.object().put("title", document.title()).put("text", document.text());
        if (encoder != null) {
            Passage passage = new Passage(name, document.id(), document.title(), document.text());
            source.set(VECTOR_FIELD, Json.arrayOf(encoder.embedPassage(passage.title(), passage.text())));
        }
        return source;
    }

    private void flush(StringBuilder bulk) {
        if (bulk.isEmpty()) {
            return;
        }
        JsonNode reply = cluster.call("POST", "/" + name + "/_bulk?filter_path=items.*.error", bulk.toString())
                .node();
        if (reply.has("items")) {
            throw new ClusterException("a passage could not be indexed: "
                    + reply.at("/items/0/index/error/reason").asText());
        }
        bulk.setLength(0);
    }
}
