// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.train;

import io.gaterr.encoder.CachingEncoder;
import io.gaterr.encoder.Encoder;
import io.gaterr.encoder.EncoderUnavailableException;
import io.gaterr.encoder.OnnxEncoder;
import io.gaterr.flow.Trace;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether a policy is to use the encoder, and which. */
final class EncoderOptions {
    @Option(
            names = "--encoder",
            description = "Add features from the sentence encoder. The node then embeds each query.")
    private boolean wanted;

    @Option(
            names = "--encoder-model",
            paramLabel = "DIR",
            description = "The model folder that the nodes use in place of the bundled one. Implies --encoder.")
    private @Nullable Path model;

    @Option(names = "--vectors", paramLabel = "DIR", description = "Keep the encoder's vectors here between runs.")
    private @Nullable Path vectors;

    /** Runs the work with an encoder that has embedded these traces already, or with null if none is wanted. */
    <T> T with(List<Trace> traces, Function<@Nullable Encoder, T> work) {
        if (!wanted && model == null) {
            return work.apply(null);
        }
        try (OnnxEncoder onnx = model == null ? OnnxEncoder.bundled() : OnnxEncoder.from(model)) {
            Encoder cached = vectors == null
                    ? CachingEncoder.inMemory(onnx, Long.MAX_VALUE)
                    : CachingEncoder.onDisk(onnx, vectors);
            embed(traces, cached);
            return work.apply(cached);
        } catch (EncoderUnavailableException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private static void embed(List<Trace> traces, Encoder encoder) {
        try (Bar bar = new Bar("Embedding")) {
            for (int i = 0; i < traces.size(); i++) {
                encoder.embedQuery(traces.get(i).query());
                traces.get(i).window().passages().parallelStream()
                        .forEach(passage -> encoder.embedPassage(passage.title(), passage.text()));
                bar.at(i + 1, traces.size());
            }
        }
    }
}
