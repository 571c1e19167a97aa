// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

import static java.util.Objects.requireNonNull;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import io.gaterr.json.Json;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.LongBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * A BGE model in ONNX Runtime. Each call runs on the caller's thread alone, and calls may run side by side. A text is
 * never batched with another, since an int8 model's output would then depend on its neighbours.
 */
public final class OnnxEncoder implements Encoder, Closeable {
    static final String QUERY_INSTRUCTION = "Represent this sentence for searching relevant passages: ";

    private static final String BUNDLED = "bge-small-en-v1.5-q";

    private final String id;
    private final WordPiece tokenizer;
    private final OrtEnvironment runtime;
    private final OrtSession session;
    private final int dimension;

    /** Freeing a session that is running would crash the process. */
    private final ReadWriteLock use = new ReentrantReadWriteLock();

    private boolean closed;

    private OnnxEncoder(byte[] model, byte[] tokenizerFile) throws OrtException {
        id = "sha256:"
                + HexFormat.of()
                        .toHexDigits(Fingerprint.of(model, tokenizerFile).high());
        tokenizer = new WordPiece(Json.parse(tokenizerFile));
        runtime = OrtEnvironment.getEnvironment();
        runtime.setTelemetry(false);
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            session = runtime.createSession(model, options);
        }
        try {
            // The first run is also the slowest, so this warms the model.
            dimension = run(tokenizer.tokenize(QUERY_INSTRUCTION)).length;
        } catch (OrtException | RuntimeException e) {
            session.close();
            throw e;
        }
    }

    /** Loads and warms BGE-small-en-v1.5 in int8. */
    public static OnnxEncoder bundled() {
        return load("the bundled model", () -> new OnnxEncoder(resource(".onnx"), resource("-tokenizer.json")));
    }

    /** Loads and warms the folder's {@code model.onnx} and {@code tokenizer.json}. */
    public static OnnxEncoder from(Path folder) {
        return load(
                "the model in [" + folder + "]",
                () -> new OnnxEncoder(
                        Files.readAllBytes(folder.resolve("model.onnx")),
                        Files.readAllBytes(folder.resolve("tokenizer.json"))));
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public float[] embedQuery(String query) {
        return embed(QUERY_INSTRUCTION + query);
    }

    @Override
    public float[] embedPassage(String title, String text) {
        return embed(title + " " + text);
    }

    /** Waits for the calls under way, then frees the model. */
    @Override
    public void close() {
        use.writeLock().lock();
        try {
            if (!closed) {
                closed = true;
                session.close();
            }
        } catch (OrtException e) {
            throw new IllegalStateException("the encoder could not be closed: " + e.getMessage(), e);
        } finally {
            use.writeLock().unlock();
        }
    }

    private float[] embed(String text) {
        long[] tokens = tokenizer.tokenize(text);
        use.readLock().lock();
        try {
            if (closed) {
                throw EncoderUnavailableException.closed();
            }
            return run(tokens);
        } catch (OrtException e) {
            throw new IllegalStateException("the encoder failed: " + e.getMessage(), e);
        } finally {
            use.readLock().unlock();
        }
    }

    private float[] run(long[] tokens) throws OrtException {
        long[] ones = new long[tokens.length];
        Arrays.fill(ones, 1);
        try (OnnxTensor ids = row(tokens);
                OnnxTensor mask = row(ones);
                OnnxTensor types = row(new long[tokens.length])) {
            Map<String, OnnxTensor> inputs =
                    new HashMap<>(Map.of("input_ids", ids, "attention_mask", mask, "token_type_ids", types));
            inputs.keySet().retainAll(session.getInputNames());
            try (OrtSession.Result outputs = session.run(inputs)) {
                if (outputs.get(0) instanceof OnnxTensor states) {
                    return firstVector(states);
                }
                throw new IllegalArgumentException("its first output is no tensor");
            }
        }
    }

    private OnnxTensor row(long[] values) throws OrtException {
        return OnnxTensor.createTensor(runtime, LongBuffer.wrap(values), new long[] {1, values.length});
    }

    /** The state of {@code [CLS]}, or the one vector of a model that pools for itself, at unit length. */
    private static float[] firstVector(OnnxTensor states) {
        long[] shape = states.getInfo().getShape();
        float[] vector = new float[Math.toIntExact(shape[shape.length - 1])];
        requireNonNull(states.getFloatBuffer(), "its first output holds no floats")
                .get(vector);
        double squares = 0;
        for (float value : vector) {
            squares += value * value;
        }
        float length = (float) Math.sqrt(squares);
        for (int i = 0; i < vector.length; i++) {
            vector[i] /= length;
        }
        return vector;
    }

    private static OnnxEncoder load(String what, Callable<OnnxEncoder> loading) {
        try {
            return loading.call();
        } catch (LinkageError e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new EncoderUnavailableException("ONNX Runtime's native library cannot be loaded: " + cause, e);
        } catch (NoSuchFileException e) {
            throw new EncoderUnavailableException(what + " cannot be loaded: [" + e.getFile() + "] is missing", e);
        } catch (AccessDeniedException e) {
            throw new EncoderUnavailableException(what + " cannot be loaded: [" + e.getFile() + "] is unreadable", e);
        } catch (Exception | OutOfMemoryError e) {
            // The model is read into one array, and failing to get that leaves the heap as it was.
            throw new EncoderUnavailableException(what + " cannot be loaded: " + e.getMessage(), e);
        }
    }

    private static byte[] resource(String suffix) throws IOException {
        try (InputStream in = OnnxEncoder.class.getResourceAsStream(BUNDLED + suffix)) {
            if (in == null) {
                throw new NoSuchFileException(BUNDLED + suffix);
            }
            return in.readAllBytes();
        }
    }
}
