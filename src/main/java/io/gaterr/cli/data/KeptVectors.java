// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.data;

import io.gaterr.cli.cluster.Zips;
import io.gaterr.encoder.CachingEncoder;
import io.gaterr.encoder.Encoder;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where the benchmarks keep the encoder's vectors, so that a collection is embedded only once. */
public final class KeptVectors {
    @Option(
            names = "--vectors",
            paramLabel = "DIR",
            description = "Where the encoder's vectors are kept between runs. Default: target/vectors.")
    private Path folder = Zips.buildFolder().orElse(Path.of("target")).resolve("vectors");

    public Encoder around(Encoder encoder) {
        return CachingEncoder.onDisk(encoder, folder);
    }
}
