// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The policies that searches can name: the shipped ones, and the files in a folder, which may replace them. */
public final class Policies {
    private static final List<String> SHIPPED = List.of("default", "multi-hop");
    private static final String EXTENSION = ".json";

    private final Map<String, Entry> shipped = new TreeMap<>();
    private volatile Map<String, Entry> current;

    /** A policy, or why its file was refused. */
    private record Entry(@Nullable Policy policy, String refusal) {}

    public Policies() {
        for (String name : SHIPPED) {
            try (InputStream in = Policies.class.getResourceAsStream(name + EXTENSION)) {
                shipped.put(name, new Entry(PolicyReader.read(requireNonNull(in, name)), ""));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        current = shipped;
    }

    /**
     * Never waits for the disk.
     *
     * @throws IllegalArgumentException if there is no such policy, or its file was refused
     */
    public Policy get(String name) {
        Map<String, Entry> entries = current;
        Entry entry = entries.get(name);
        if (entry == null) {
            throw new IllegalArgumentException("unknown [policy] [" + name + "]; this node has " + entries.keySet());
        }
        if (entry.policy() == null) {
            throw new IllegalArgumentException(entry.refusal());
        }
        return entry.policy();
    }

    /**
     * Reads the folder anew, if it exists. A bad file harms only the searches that name it.
     *
     * @return why each bad file was refused
     */
    public synchronized List<String> load(Path folder) throws IOException {
        Map<String, Entry> entries = new TreeMap<>(shipped);
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + EXTENSION)) {
                for (Path file : files) {
                    String fileName = file.getFileName().toString();
                    String name = fileName.substring(0, fileName.length() - EXTENSION.length());
                    entries.put(name, read(name, file));
                }
            }
        }
        current = entries;
        return entries.values().stream()
                .filter(entry -> entry.policy() == null)
                .map(Entry::refusal)
                .toList();
    }

    private static Entry read(String name, Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new Entry(PolicyReader.read(in), "");
        } catch (IllegalArgumentException e) {
            return new Entry(null, "[policy] [" + name + "] is refused: " + e.getMessage());
        } catch (IOException | SecurityException e) {
            return new Entry(
                    null,
                    "[policy] [" + name + "] cannot be read: " + e.getClass().getSimpleName());
        }
    }
}
