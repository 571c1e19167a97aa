// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A temporary folder and the processes that run in it. Neither outlives this JVM, however that ends. */
final class Sandbox implements AutoCloseable {
    private static final String NOBODY = "nobody";

    /** Waits for its input to close, which happens when this JVM is killed too hard for a shutdown hook to run. */
    private static final String WATCHDOG = """
            trap '' INT HUP TERM
            while read -r line; do pids=$line; done
            [ -z "$pids" ] || { kill -9 $pids; sleep 1; }
            rm -rf "$0"
            """;

    private final boolean root = "root".equals(System.getProperty("user.name"));
    private final Path folder;
    private final Process watchdog;
    private final Set<Process> running = new LinkedHashSet<>();
    private final Thread hook = new Thread(this::destroy, "gaterr-cleanup");
    private boolean closed;

    Sandbox() throws IOException {
        Path temp = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
        folder = Files.createTempDirectory(root && !openToAll(temp) ? Path.of("/tmp") : temp, "gaterr-node-")
                .toRealPath();
        watchdog = new ProcessBuilder("sh", "-c", WATCHDOG, folder.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        Runtime.getRuntime().addShutdownHook(hook);
    }

    Path folder() {
        return folder;
    }

    /** Unpacks the wanted files of a zip, without the folder that holds them all. */
    synchronized void unzip(Path zip, Predicate<String> wanted) throws IOException {
        checkOpen();
        try (ZipFile archive = new ZipFile(zip.toFile())) {
            for (ZipEntry entry : archive.stream().toList()) {
                String name = entry.getName().substring(entry.getName().indexOf('/') + 1);
                Path file = folder.resolve(name).normalize();
                if (!file.startsWith(folder) || !wanted.test(name)) {
                    continue;
                }
                Files.createDirectories(entry.isDirectory() ? file : file.getParent());
                if (!entry.isDirectory()) {
                    Files.copy(archive.getInputStream(entry), file);
                    file.toFile().setExecutable(name.startsWith("bin/"));
                }
            }
        } catch (ZipException e) {
            throw new IllegalArgumentException(zip + ": not a zip file", e);
        }
    }

    /** Starts a process in the folder, as this user. */
    @SuppressWarnings("FutureReturnValueIgnored")
    synchronized Process start(ProcessBuilder command) throws IOException {
        checkOpen();
        Process process = command.directory(folder.toFile()).start();
        running.add(process);
        tellWatchdog();
        process.onExit().thenRun(() -> forget(process));
        return process;
    }

    /** As {@link #start}, but never as root, which OpenSearch refuses to be. */
    synchronized Process startUnprivileged(ProcessBuilder command) throws IOException {
        checkOpen();
        if (!root) {
            return start(command);
        }
        UserPrincipal nobody =
                folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(NOBODY);
        handOver(folder.toFile(), nobody);
        String asNobody = "exec setpriv --reuid=$0 --regid=$(id -g $0) --clear-groups \"$@\"";
        return start(command.command(Stream.concat(Stream.of("sh", "-c", asNobody, NOBODY), command.command().stream())
                .toList()));
    }

    /** Stops work that would go on while the JVM shuts down. */
    synchronized void checkOpen() {
        if (closed) {
            throw new CancellationException();
        }
    }

    @Override
    public void close() {
        destroy();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook finds nothing left to do.
        }
    }

    private void destroy() {
        List<Process> processes;
        synchronized (this) {
            closed = true;
            processes = List.copyOf(running);
        }
        for (Process process : processes) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly().onExit().join();
            children.forEach(ProcessHandle::destroyForcibly);
            forget(process);
        }
        try {
            watchdog.getOutputStream().close();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot remove " + folder, e);
        }
        watchdog.onExit().join();
    }

    private synchronized void forget(Process process) {
        if (running.remove(process)) {
            tellWatchdog();
        }
    }

    private void tellWatchdog() {
        String pids =
                running.stream().map(process -> Long.toString(process.pid())).collect(Collectors.joining(" "));
        try {
            watchdog.getOutputStream().write((pids + "\n").getBytes(UTF_8));
            watchdog.getOutputStream().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Passes over links, and over files that a running node has just removed. */
    private static void handOver(File file, UserPrincipal user) throws IOException {
        if (Files.isSymbolicLink(file.toPath())) {
            return;
        }
        try {
            Files.setOwner(file.toPath(), user);
        } catch (NoSuchFileException removed) {
            return;
        }
        for (File child : requireNonNullElse(file.listFiles(), new File[0])) {
            handOver(child, user);
        }
    }

    private static boolean openToAll(Path folder) throws IOException {
        for (Path each = folder; each != null; each = each.getParent()) {
            if (!Files.getPosixFilePermissions(each).contains(PosixFilePermission.OTHERS_EXECUTE)) {
                return false;
            }
        }
        return true;
    }
}
