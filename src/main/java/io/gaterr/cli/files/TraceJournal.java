// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gaterr.flow.Trace;
import io.gaterr.flow.TraceFormat;
import io.gaterr.json.JsonValue;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A trace file that is being added to. Each trace is on the disk before the next, and one writer holds the file. */
public final class TraceJournal implements Closeable {
    private static final String ORIGIN = "origin";

    private final Path path;
    private FileChannel channel;
    private List<JsonValue> earlier = List.of();

    private TraceJournal(Path path) throws IOException {
        this.path = path;
        this.channel = lock(path);
    }

    /** Makes the file, or continues it after its last whole trace. A file of anything else is left untouched. */
    public static TraceJournal open(Path path) throws IOException {
        AtomicFile.checkWritable(path);
        if (AtomicFile.isDevice(path)) {
            throw new IllegalArgumentException(path + ": not a regular file, so a run could not resume from it");
        }
        TraceJournal journal = new TraceJournal(path);
        try {
            journal.resume();
            return journal;
        } catch (IOException | RuntimeException e) {
            journal.close();
            throw e;
        }
    }

    /** The traces from before this writer, as JSON that {@link TraceFormat} reads, with any further fields. */
    public List<JsonValue> earlier() {
        return earlier;
    }

    public IllegalArgumentException error(String cause) {
        return new IllegalArgumentException(path + ": " + cause);
    }

    /** Replaces the whole file in one step. */
    public synchronized void replace(List<JsonValue> traces) throws IOException {
        AtomicFile.write(path, lines(traces));
        channel.close();
        channel = lock(path);
        channel.position(channel.size());
        earlier = List.copyOf(traces);
    }

    /** Fails if the file has traces of another origin, such as another index, which would not be these traces' like. */
    public void requireOrigin(String origin) {
        if (earlier.stream()
                .anyMatch(json ->
                        !json.find(ORIGIN).map(JsonValue::id).orElse(origin).equals(origin))) {
            throw error("its traces come from another index, request or log. Give --out a new file");
        }
    }

    public synchronized void append(List<Trace> traces, String origin) {
        try {
            AtomicFile.write(
                    channel,
                    lines(traces.stream()
                            .map(trace -> new JsonValue(TraceFormat.write(trace).put(ORIGIN, origin), ""))
                            .toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        channel.close();
    }

    /** Reads through the locked channel, since closing any other handle on the file would drop the lock. */
    private void resume() throws IOException {
        byte[] bytes = Channels.newInputStream(channel).readAllBytes();
        earlier = JsonLines.read(TextFile.decode(path.toString(), TraceFile.withoutCutOffLine(path, bytes)), json -> {
            TraceFormat.read(json);
            return json;
        });
        if (!Arrays.equals(bytes, lines(earlier).getBytes(UTF_8))) {
            replace(earlier);
        }
    }

    private static String lines(List<JsonValue> traces) {
        return traces.stream().map(trace -> trace.node() + "\n").collect(Collectors.joining());
    }

    private static FileChannel lock(Path path) throws IOException {
        FileChannel channel =
                FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        boolean locked;
        try {
            locked = channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            locked = false;
        }
        if (!locked) {
            channel.close();
            throw new IllegalArgumentException(path + ": another run is writing to it");
        }
        return channel;
    }
}
