// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.cli.cluster.Zips;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The command-line jar, copied away from the checkout and run there. */
final class CliProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    /** A build that runs in the background hands on an ignored SIGINT, which no shell can undo. */
    private static final List<String> WITH_SIGINT = List.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV");

    private final Process process;
    private final Path output;

    CliProcess(Path folder, Map<String, String> environment, Object... arguments) throws IOException {
        Path jar = folder.resolve("cli.jar");
        try (DirectoryStream<Path> built =
                Files.newDirectoryStream(Zips.buildFolder().orElseThrow().resolve("releases"), "gaterr-cli-*.jar")) {
            Files.copy(built.iterator().next(), jar);
        }
        List<String> command = new ArrayList<>(WITH_SIGINT);
        command.addAll(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-jar", jar.toString()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        output = folder.resolve("output.txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** Standard output and error so far. */
    String output() throws IOException {
        return new String(Files.readAllBytes(output), UTF_8);
    }

    /** Waits until the output has this pattern, and gives its first group. */
    String await(String pattern) throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (true) {
            boolean running = process.isAlive() && Instant.now().isBefore(deadline);
            Matcher matcher = Pattern.compile(pattern).matcher(output());
            if (matcher.find()) {
                return matcher.group(1);
            }
            assertThat(running).as(output()).isTrue();
            Thread.sleep(100);
        }
    }

    /** As Ctrl-C does. */
    void interrupt() throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -INT " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    int exit() throws IOException, InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as(output())
                .isTrue();
        return process.exitValue();
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
