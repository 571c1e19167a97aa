// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.cluster;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the zips for a {@link LocalNode} are: named by options, or else left by the build of a checkout. */
public final class Zips {
    @Option(
            names = "--opensearch-zip",
            paramLabel = "ZIP",
            description = "An OpenSearch distribution. Default: the checkout's.")
    private @Nullable Path distribution;

    @Option(
            names = "--plugin-zip",
            paramLabel = "ZIP",
            description = "The GateRR plugin, built for that version. Default: the checkout's.")
    private @Nullable Path plugin;

    @Option(
            names = "--knn-zip",
            paramLabel = "ZIP",
            description = "The k-NN plugin, for windows with a knn source. Default: the checkout's.")
    private @Nullable Path knn;

    /** A node of the distribution, with GateRR installed. */
    public NodeBuilder node() throws IOException {
        return LocalNode.builder(distribution()).plugin(plugin());
    }

    public Path distribution() throws IOException {
        return find(distribution, "distribution", "opensearch.zip", "an OpenSearch distribution", "--opensearch-zip");
    }

    public Path plugin() throws IOException {
        return find(plugin, "releases", "gaterr-*.zip", "the GateRR plugin", "--plugin-zip");
    }

    public Path knn() throws IOException {
        return find(knn, "distribution", "opensearch-knn.zip", "the k-NN plugin", "--knn-zip");
    }

    /** The build folder of the checkout that the launcher runs from. */
    public static Optional<Path> buildFolder() {
        return Optional.ofNullable(System.getProperty("gaterr.home")).map(home -> Path.of(home, "target"));
    }

    private static Path find(@Nullable Path given, String folder, String glob, String what, String option)
            throws IOException {
        if (given != null) {
            return given.toRealPath();
        }
        List<Path> built = new ArrayList<>();
        Optional<Path> place =
                buildFolder().map(target -> target.resolve(folder)).filter(Files::isDirectory);
        if (place.isPresent()) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(place.get(), glob)) {
                files.forEach(built::add);
            }
        }
        return built.stream()
                .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                .orElseThrow(() -> new IllegalArgumentException(
                        "this command starts a node, and needs the zip of " + what + ": give it with " + option
                                + ", or run ./gaterr in a checkout, which builds target/" + folder + "/" + glob));
    }
}
