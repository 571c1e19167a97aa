// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Replaces a file in one step: a reader, or a crash, meets all of the old content or all of the new. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Fails now, before any long work, if the file could not be written afterwards. Makes its folder. */
    public static void checkWritable(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IllegalArgumentException(path + ": a folder, where a file is needed");
        }
        if (isDevice(path)) {
            return;
        }
        Path folder = requireNonNull(target(path).getParent());
        try {
            Files.createDirectories(folder);
        } catch (FileSystemException e) {
            throw new IllegalArgumentException(path + ": cannot make its folder " + folder, e);
        }
        if (!Files.isWritable(folder)) {
            throw new IllegalArgumentException(path + ": no permission to write in " + folder);
        }
    }

    /** Writes UTF-8. A file that exists keeps its permissions, and a link to it stays a link. */
    public static void write(Path path, String text) throws IOException {
        checkWritable(path);
        if (isDevice(path)) {
            Files.write(path, text.getBytes(UTF_8), StandardOpenOption.APPEND);
            return;
        }
        Path target = target(path);
        Path draft = target.resolveSibling(".gaterr-" + UUID.randomUUID() + ".tmp");
        try {
            try (FileChannel out = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                write(out, text);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Returns once the text is on the disk. */
    static void write(FileChannel out, String text) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(UTF_8));
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
        out.force(false);
    }

    /** Such as {@code /dev/stdout}, which must be written to and not replaced. */
    static boolean isDevice(Path path) {
        return Files.exists(path) && !Files.isRegularFile(path);
    }

    private static Path target(Path path) throws IOException {
        return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    }
}
