// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Embeds no text twice. Vectors are keyed on content, so a changed document is never served a stale one. */
public final class CachingEncoder implements Encoder {
    /** The key, the array's header and the cache's own node. */
    private static final int ENTRY_OVERHEAD_BYTES = 128;

    private final Encoder encoder;
    private final Store store;

    /** Gives the vector that it holds, or else makes and keeps it. */
    private interface Store {
        float[] get(Fingerprint content, Supplier<float[]> embedding);
    }

    private CachingEncoder(Encoder encoder, Store store) {
        this.encoder = encoder;
        this.store = store;
    }

    /** Keeps the most used vectors on the heap, within a bound. */
    public static Encoder inMemory(Encoder encoder, long maxBytes) {
        Cache<Fingerprint, float[]> cache = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(maxBytes)
                .<Fingerprint, float[]>weigher((content, vector) -> ENTRY_OVERHEAD_BYTES + Float.BYTES * vector.length)
                .build();
        return new CachingEncoder(encoder, (content, embedding) -> {
            // Not cache.get, which would hold a lock that other keys share for as long as the model runs.
            float[] vector = cache.getIfPresent(content);
            if (vector == null) {
                vector = embedding.get();
                cache.put(content, vector);
            }
            return vector;
        });
    }

    /** Keeps every vector in a folder, between runs. Any number of processes and encoders may share the folder. */
    public static Encoder onDisk(Encoder encoder, Path folder) {
        return new CachingEncoder(encoder, new VectorFile(folder, encoder.id(), encoder.dimension())::get);
    }

    @Override
    public String id() {
        return encoder.id();
    }

    @Override
    public int dimension() {
        return encoder.dimension();
    }

    @Override
    public float[] embedQuery(String query) {
        return store.get(Fingerprint.ofQuery(query), () -> encoder.embedQuery(query));
    }

    @Override
    public float[] embedPassage(String title, String text) {
        return store.get(Fingerprint.ofPassage(title, text), () -> encoder.embedPassage(title, text));
    }
}
