// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench.speed;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.cluster.ClusterException;
import io.gaterr.cli.console.Grid;
import io.gaterr.cli.data.Answer;
import io.gaterr.cli.data.Dataset;
import io.gaterr.cli.data.PassageIndex;
import io.gaterr.cli.data.WindowKind;
import io.gaterr.encoder.Encoder;
import io.gaterr.flow.Mode;
import io.gaterr.flow.Reason;
import io.gaterr.flow.Trace;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Policy;
import io.gaterr.policy.PolicyWriter;
import io.gaterr.train.Progress;
import io.gaterr.train.Trainer;
import io.gaterr.train.TrainingOptions;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;

/** What a policy that uses the encoder adds to a search whose passages have stored vectors. */
record EncoderCost(Cluster cluster, Dataset set, List<String> queries, int searches, PrintWriter out) {
    private static final String POLICY = "with-encoder";

    /** @param cached the same encoder, for the passages */
    void print(Encoder encoder, Encoder cached) {
        PassageIndex index = new PassageIndex(cluster, "with-vectors");
        index.load(set.documents(), cached);
        cluster.call("PUT", "/_plugins/_gaterr/policies/" + POLICY, PolicyWriter.write(train(index, cached)));
        Answer trial = index.search(gated(queries.get(0)), Searches.HITS);
        if (trial.reason() != Reason.MODE) {
            throw new ClusterException("the policy with the encoder does not serve: " + trial.warnings());
        }

        List<Double> medians = new Race(
                        List.of(
                                Contender.searching("plain", index, query -> withoutVectors(Searches.plain(query))),
                                new Contender("embedding", query -> () -> encoder.embedQuery(query)),
                                Contender.searching("gated", index, query -> withoutVectors(gated(query)))),
                        queries)
                .warm("Encoder", searches).values().stream().map(Times::median).toList();

        out.println("\n## With the encoder and stored vectors: medians in ms\n");
        Grid grid = new Grid(">Plain", ">One query embedding", ">gaterr, no LLM", ">Added, in embeddings");
        grid.add(Stream.concat(medians.stream(), Stream.of((medians.get(2) - medians.get(0)) / medians.get(1)))
                .map(figure -> Grid.format("%.2f", figure))
                .toArray(String[]::new));
        grid.print(out);
    }

    private Policy train(PassageIndex index, Encoder encoder) {
        List<Trace> traces = set.questions().stream()
                .flatMap(query -> index.search(PassageIndex.BM25.tracing().body(query.text()), 1).trace().stream())
                .toList();
        return new Trainer(traces, TrainingOptions.defaults(Harm.TEACHER), encoder, Progress.NONE)
                .train()
                .policy();
    }

    private static ObjectNode gated(String query) {
        ObjectNode body = Searches.gated(WindowKind.BM25, Mode.NEVER, query);
        body.withObject("/rescore/gaterr").put("policy", POLICY).put("vector_field", PassageIndex.VECTOR_FIELD);
        return body;
    }

    private static ObjectNode withoutVectors(ObjectNode body) {
        body.putObject("_source").put("excludes", PassageIndex.VECTOR_FIELD);
        return body;
    }
}
