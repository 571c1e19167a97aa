// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CachingEncoderTest {
    private final CountingEncoder model = new CountingEncoder("sha256:1");

    @TempDir
    Path folder;

    @Test
    void aTextIsEmbeddedOnce() {
        Encoder cached = CachingEncoder.inMemory(model, 10_000);
        assertThat(cached.embedPassage("a", "b")).isSameAs(cached.embedPassage("a", "b"));
        assertThat(cached.embedQuery("b")).isSameAs(cached.embedQuery("b"));
        assertThat(model.runs()).isEqualTo(2);
    }

    @Test
    void queriesTitlesAndTextsAreNotConfused() {
        Encoder cached = CachingEncoder.inMemory(model, 10_000);
        assertThat(List.of(cached.embedQuery("ab"), cached.embedPassage("", "ab"), cached.embedPassage("a", "b")))
                .doesNotHaveDuplicates();
    }

    @Test
    void theHeapHoldsNoMoreThanItsBound() {
        Encoder cached = CachingEncoder.inMemory(model, 1_400);
        embed(cached, 100);
        embed(cached, 100);
        assertThat(model.runs()).isGreaterThanOrEqualTo(190);
    }

    @Test
    void vectorsOnDiskServeTheNextRunOfTheSameEncoderOnly() {
        embed(CachingEncoder.onDisk(model, folder), 600);
        embed(CachingEncoder.onDisk(model, folder), 600);
        assertThat(model.runs()).isEqualTo(600);

        CountingEncoder other = new CountingEncoder("sha256:2");
        embed(CachingEncoder.onDisk(other, folder), 3);
        assertThat(other.runs()).isEqualTo(3);
    }

    @Test
    void aWriteCutOffAtAnyByteCostsOneVector() throws IOException {
        embed(CachingEncoder.onDisk(model, folder), 3);
        byte[] whole = Files.readAllBytes(file());
        for (int lost = 1; lost <= whole.length / 3; lost++) {
            Files.write(file(), Arrays.copyOf(whole, whole.length - lost));
            int before = model.runs();
            embed(CachingEncoder.onDisk(model, folder), 3);
            embed(CachingEncoder.onDisk(model, folder), 3);
            assertThat(model.runs() - before).isEqualTo(1);
        }
    }

    @Test
    void aDamagedVectorIsMadeAnew() throws IOException {
        embed(CachingEncoder.onDisk(model, folder), 3);
        byte[] bytes = Files.readAllBytes(file());
        bytes[bytes.length / 3 - 5] ^= 1;
        Files.write(file(), bytes);
        embed(CachingEncoder.onDisk(model, folder), 3);
        assertThat(model.runs()).isEqualTo(4);
    }

    @Test
    void writersSideBySideLoseNothingAndSeeEachOthersVectors() {
        Encoder reader = CachingEncoder.onDisk(model, folder);
        IntStream.range(0, 4).parallel().forEach(writer -> embed(CachingEncoder.onDisk(model, folder), 300));
        int before = model.runs();
        embed(reader, 300);
        assertThat(model.runs()).isEqualTo(before);
    }

    @Test
    void aFolderThatCannotBeMadeIsNamed() throws IOException {
        Path taken = Files.createFile(folder.resolve("taken"));
        assertThatThrownBy(() -> CachingEncoder.onDisk(model, taken)).hasMessageContainingAll("vector cache", "taken");
    }

    private static void embed(Encoder encoder, int passages) {
        for (int i = 0; i < passages; i++) {
            assertThat(encoder.embedPassage("t", "p" + i)).containsExactly("t".hashCode(), ("p" + i).hashCode());
        }
    }

    private Path file() {
        return folder.resolve("sha256-1.vectors");
    }
}
