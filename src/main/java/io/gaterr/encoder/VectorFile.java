// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.zip.CRC32;

/**
 * One encoder's vectors, in a file that only grows. A record is a marker with the format's version, the content's
 * fingerprint, the floats and a checksum. Each is appended in one write and checks itself, so processes need no lock,
 * and a record that was cut off or damaged costs that one vector.
 */
final class VectorFile {
    /** "GRV1". */
    private static final int MARKER = 0x47525631;

    private static final int RECORDS_PER_READ = 256;

    private final Path file;
    private final int dimension;
    private final int recordBytes;
    private final Map<Fingerprint, float[]> vectors = new ConcurrentHashMap<>();
    private long bytesRead;

    VectorFile(Path folder, String encoderId, int dimension) {
        this.file = folder.resolve(encoderId.replace(':', '-') + ".vectors");
        this.dimension = dimension;
        this.recordBytes = Integer.BYTES + 2 * Long.BYTES + dimension * Float.BYTES + Integer.BYTES;
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    float[] get(Fingerprint content, Supplier<float[]> embedding) {
        try {
            if (!vectors.containsKey(content) && Files.exists(file)) {
                readNewRecords();
            }
            float[] vector = vectors.get(content);
            if (vector == null) {
                vector = embedding.get();
                append(content, vector);
                vectors.put(content, vector);
            }
            return vector;
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private void append(Fingerprint content, float[] vector) throws IOException {
        ByteBuffer record = ByteBuffer.allocate(recordBytes);
        record.putInt(MARKER).putLong(content.high()).putLong(content.low());
        for (float value : vector) {
            record.putFloat(value);
        }
        record.putInt(checksum(record));
        Files.write(file, record.array(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    /** Leaves less than a record unread: another process may be writing it. */
    private synchronized void readNewRecords() throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            while (channel.size() - bytesRead >= recordBytes) {
                ByteBuffer chunk = ByteBuffer.allocate(
                        (int) Math.min(channel.size() - bytesRead, RECORDS_PER_READ * (long) recordBytes));
                int length = channel.position(bytesRead).read(chunk);
                int offset = 0;
                while (offset + recordBytes <= length) {
                    offset += read(chunk.slice(offset, recordBytes)) ? recordBytes : 1;
                }
                bytesRead += offset;
            }
        }
    }

    private boolean read(ByteBuffer record) {
        if (record.getInt() != MARKER || record.getInt(recordBytes - Integer.BYTES) != checksum(record)) {
            return false;
        }
        Fingerprint content = new Fingerprint(record.getLong(), record.getLong());
        float[] vector = new float[dimension];
        record.asFloatBuffer().get(vector);
        vectors.putIfAbsent(content, vector);
        return true;
    }

    private int checksum(ByteBuffer record) {
        CRC32 crc = new CRC32();
        crc.update(record.slice(0, recordBytes - Integer.BYTES));
        return (int) crc.getValue();
    }

    private UncheckedIOException unusable(IOException e) {
        return new UncheckedIOException("the vector cache [" + file + "] cannot be used: " + e, e);
    }
}
