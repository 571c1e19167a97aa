// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Loads a model on first need, once. A failure is final, since a native library gets one chance per process. */
public final class LazyEncoder implements Encoder, Closeable {
    private final Supplier<OnnxEncoder> loader;
    private final LongAdder embedded = new LongAdder();
    private volatile @Nullable OnnxEncoder loaded;
    private volatile @Nullable EncoderUnavailableException failure;

    public LazyEncoder(Supplier<OnnxEncoder> loader) {
        this.loader = loader;
    }

    /** Neither loads the model nor waits for a load that is under way. */
    public EncoderState state() {
        EncoderUnavailableException failed = failure;
        if (failed != null) {
            return new EncoderState.Failed(String.valueOf(failed.getMessage()));
        }
        OnnxEncoder model = loaded;
        return model == null
                ? new EncoderState.NotLoaded()
                : new EncoderState.Loaded(model.id(), model.dimension(), embedded.sum());
    }

    @Override
    public String id() {
        return model().id();
    }

    @Override
    public int dimension() {
        return model().dimension();
    }

    @Override
    public float[] embedQuery(String query) {
        return counted(model().embedQuery(query));
    }

    @Override
    public float[] embedPassage(String title, String text) {
        return counted(model().embedPassage(title, text));
    }

    @Override
    public synchronized void close() {
        failure = EncoderUnavailableException.closed();
        if (loaded != null) {
            loaded.close();
        }
    }

    private float[] counted(float[] vector) {
        embedded.increment();
        return vector;
    }

    private OnnxEncoder model() {
        OnnxEncoder model = loaded;
        return model == null ? load() : model;
    }

    private synchronized OnnxEncoder load() {
        if (loaded == null && failure == null) {
            try {
                loaded = loader.get();
            } catch (EncoderUnavailableException e) {
                failure = e;
            } catch (RuntimeException | LinkageError e) {
                // An Error that reaches one of a node's threads stops the node.
                failure = new EncoderUnavailableException("the encoder cannot be loaded: " + e, e);
            }
        }
        if (failure != null) {
            throw new EncoderUnavailableException(String.valueOf(failure.getMessage()), failure.getCause());
        }
        return requireNonNull(loaded);
    }
}
