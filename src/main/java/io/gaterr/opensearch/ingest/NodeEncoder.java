// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.ingest;

import io.gaterr.encoder.CachingEncoder;
import io.gaterr.encoder.Encoder;
import io.gaterr.encoder.EncoderState;
import io.gaterr.encoder.EncoderUnavailableException;
import io.gaterr.encoder.LazyEncoder;
import io.gaterr.encoder.OnnxEncoder;
import io.gaterr.opensearch.compat.Privileged;
import java.io.Closeable;
import java.util.List;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.opensearch.common.settings.Setting;
import org.opensearch.core.common.unit.ByteSizeUnit;
import org.opensearch.core.common.unit.ByteSizeValue;
import org.opensearch.env.Environment;

/** The one encoder of a node, which searches and ingest share. It costs nothing until its first use. */
public final class NodeEncoder implements Encoder, Closeable {
    /** A folder under the node's configuration folder, which a plugin may read. Empty for the bundled model. */
    static final Setting<String> MODEL_PATH =
            Setting.simpleString("plugins.gaterr.encoder.model_path", Setting.Property.NodeScope);

    static final Setting<ByteSizeValue> CACHE_SIZE = Setting.memorySizeSetting(
            "plugins.gaterr.encoder.cache_size", new ByteSizeValue(32, ByteSizeUnit.MB), Setting.Property.NodeScope);

    private static final Logger LOGGER = LogManager.getLogger(NodeEncoder.class);

    private final LazyEncoder model;
    private final Encoder cached;

    public NodeEncoder(Environment environment) {
        String path = MODEL_PATH.get(environment.settings());
        Supplier<OnnxEncoder> loader = path.isEmpty()
                ? OnnxEncoder::bundled
                : () -> OnnxEncoder.from(environment.configDir().resolve(path));
        long cacheBytes = CACHE_SIZE.get(environment.settings()).getBytes();
        if (cacheBytes < 0) {
            throw new IllegalArgumentException("[" + CACHE_SIZE.getKey() + "] must not be negative");
        }
        model = new LazyEncoder(() -> load(loader));
        cached = Privileged.get(() -> CachingEncoder.inMemory(model, cacheBytes));
    }

    public static List<Setting<?>> settings() {
        return List.of(MODEL_PATH, CACHE_SIZE);
    }

    /** Never blocks. */
    public EncoderState state() {
        return model.state();
    }

    @Override
    public String id() {
        return cached.id();
    }

    @Override
    public int dimension() {
        return cached.dimension();
    }

    @Override
    public float[] embedQuery(String query) {
        return cached.embedQuery(query);
    }

    @Override
    public float[] embedPassage(String title, String text) {
        return cached.embedPassage(title, text);
    }

    @Override
    public void close() {
        model.close();
    }

    private static OnnxEncoder load(Supplier<OnnxEncoder> loader) {
        try {
            OnnxEncoder loaded = Privileged.get(loader);
            LOGGER.info("loaded encoder [{}]", loaded.id());
            return loaded;
        } catch (EncoderUnavailableException e) {
            LOGGER.error("the encoder is unavailable until the node restarts", e);
            throw e;
        }
    }
}
