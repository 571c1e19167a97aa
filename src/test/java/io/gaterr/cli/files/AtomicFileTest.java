// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aReaderOfTheOldFileSeesAllOfItAndNoDraftIsLeft() throws IOException {
        Path file = Files.writeString(folder.resolve("policy.json"), "the old content");
        try (InputStream reader = Files.newInputStream(file)) {
            AtomicFile.write(file, "new");
            assertThat(reader).hasContent("the old content");
        }
        assertThat(file).hasContent("new");
        assertThat(folder.toFile().list()).containsExactly("policy.json");
    }

    @Test
    void aLinkAndThePermissionsAreKept() throws IOException {
        Path file = Files.writeString(folder.resolve("real"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        AtomicFile.write(link, "new");
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void missingFoldersAreMade() throws IOException {
        AtomicFile.write(folder.resolve("a/b/c"), "new");
        assertThat(folder.resolve("a/b/c")).hasContent("new");
    }

    @Test
    void anImpossiblePathIsRefusedBeforehand() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AtomicFile.checkWritable(folder))
                .withMessageContaining("a folder");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AtomicFile.checkWritable(file.resolve("below")))
                .withMessageContaining("cannot make its folder");
    }
}
