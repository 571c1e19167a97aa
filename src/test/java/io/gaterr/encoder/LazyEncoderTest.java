// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LazyEncoderTest {
    private final AtomicInteger loads = new AtomicInteger();

    @Test
    void loadsOnceOnFirstNeedAndRefusesWorkOnceClosed() {
        LazyEncoder encoder = counting(OnnxEncoder::bundled);
        assertThat(encoder.state()).isEqualTo(new EncoderState.NotLoaded());
        assertThat(loads).hasValue(0);

        assertThat(IntStream.range(0, 8).parallel().mapToObj(i -> encoder.embedQuery("q")))
                .allSatisfy(vector -> assertThat(vector).hasSize(384));
        assertThat(loads).hasValue(1);
        assertThat(encoder.state()).isEqualTo(new EncoderState.Loaded(encoder.id(), 384, 8));

        encoder.close();
        assertThatThrownBy(() -> encoder.embedQuery("q")).hasMessage("the encoder is closed");
    }

    @Test
    void anErrorWhileLoadingBecomesAnExceptionAndIsNotTriedAgain() {
        LazyEncoder encoder = counting(() -> {
            throw new NoClassDefFoundError("ai/onnxruntime/OrtException");
        });
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(encoder::id)
                    .isInstanceOf(EncoderUnavailableException.class)
                    .hasMessageContaining("OrtException");
        }
        assertThat(loads).hasValue(1);
        assertThat(encoder.state()).isInstanceOf(EncoderState.Failed.class);
    }

    @Test
    void anEncoderClosedBeforeUseNeverLoads() {
        LazyEncoder encoder = counting(OnnxEncoder::bundled);
        encoder.close();
        assertThatThrownBy(encoder::id).hasMessage("the encoder is closed");
        assertThat(loads).hasValue(0);
    }

    @Test
    void aProcessOutlivesANativeLibraryThatCannotLoad(@TempDir Path libraries) throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Donnxruntime.native.path=" + libraries,
                        "-cp",
                        System.getProperty("java.class.path"),
                        FirstUse.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .contains("Failed[cause=ONNX Runtime's native library cannot be loaded", libraries.toString());
        assertThat(process.waitFor()).isZero();
    }

    static final class FirstUse {
        public static void main(String[] args) {
            LazyEncoder encoder = new LazyEncoder(OnnxEncoder::bundled);
            try {
                encoder.embedQuery("q");
            } catch (EncoderUnavailableException e) {
                System.out.println(encoder.state());
            }
        }
    }

    private LazyEncoder counting(Supplier<OnnxEncoder> loader) {
        return new LazyEncoder(() -> {
            loads.incrementAndGet();
            return loader.get();
        });
    }
}
