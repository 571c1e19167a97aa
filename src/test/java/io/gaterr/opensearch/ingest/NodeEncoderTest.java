// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaterr.encoder.EncoderState;
import io.gaterr.encoder.EncoderUnavailableException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opensearch.common.settings.Settings;
import org.opensearch.env.Environment;

class NodeEncoderTest {
    @TempDir
    Path home;

    @Test
    void aModelFolderIsSoughtUnderTheConfigurationFolderOnFirstUse() {
        try (NodeEncoder encoder = encoder("plugins.gaterr.encoder.model_path", "mine")) {
            assertThat(encoder.state()).isEqualTo(new EncoderState.NotLoaded());
            assertThatThrownBy(() -> encoder.embedQuery("q"))
                    .isInstanceOf(EncoderUnavailableException.class)
                    .hasMessageContaining(home.resolve("config/mine/model.onnx") + "] is missing");
            assertThat(encoder.state()).isInstanceOf(EncoderState.Failed.class);
        }
    }

    @ParameterizedTest
    @CsvSource({"1%, true", "0, false"})
    void theCacheHasTheSizeThatIsSet(String size, boolean kept) {
        try (NodeEncoder encoder = encoder("plugins.gaterr.encoder.cache_size", size)) {
            assertThat(encoder.embedPassage("a", "b") == encoder.embedPassage("a", "b"))
                    .isEqualTo(kept);
        }
    }

    @Test
    void aNegativeCacheSizeIsRefused() {
        assertThatThrownBy(() -> encoder("plugins.gaterr.encoder.cache_size", "-1"))
                .hasMessage("[plugins.gaterr.encoder.cache_size] must not be negative");
    }

    private NodeEncoder encoder(String setting, String value) {
        return new NodeEncoder(new Environment(
                Settings.builder()
                        .put("path.home", home.toString())
                        .put(setting, value)
                        .build(),
                null));
    }
}
