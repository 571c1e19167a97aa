// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.train;

import io.gaterr.cli.files.AtomicFile;
import io.gaterr.train.Evaluation;
import io.gaterr.train.report.HtmlReport;
import io.gaterr.train.report.JsonReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that an evaluation is written to. */
final class ReportOptions {
    @Option(
            names = "--json",
            paramLabel = "FILE",
            description = "Write every figure, and each query's decision, as JSON.")
    private @Nullable Path json;

    @Option(names = "--html", paramLabel = "FILE", description = "Write a web page with plots and the harmed queries.")
    private @Nullable Path html;

    List<Path> files() {
        return Stream.of(json, html).filter(Objects::nonNull).toList();
    }

    void write(Evaluation evaluation) throws IOException {
        if (json != null) {
            AtomicFile.write(json, JsonReport.of(evaluation));
        }
        if (html != null) {
            AtomicFile.write(html, HtmlReport.of(evaluation));
        }
    }

    /** Fails before any long work if an output cannot be written, or would replace an input or another output. */
    static void checkOutputs(List<Path> outputs, List<Path> inputs) throws IOException {
        List<Path> taken = new ArrayList<>(inputs);
        for (Path output : outputs) {
            for (Path other : taken) {
                if (identity(output).equals(identity(other))) {
                    throw new IllegalArgumentException(output + ": named twice, so one file would replace the other");
                }
            }
            AtomicFile.checkWritable(output);
            taken.add(output);
        }
    }

    private static Path identity(Path path) throws IOException {
        return Files.isRegularFile(path)
                ? path.toRealPath()
                : path.toAbsolutePath().normalize();
    }
}
