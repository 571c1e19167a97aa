// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.flow.Futures;
import io.gaterr.monitor.LogRecords;
import io.gaterr.monitor.Stats;
import io.gaterr.opensearch.store.OwnIndices;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.opensearch.ExceptionsHelper;
import org.opensearch.action.admin.indices.delete.DeleteIndexAction;
import org.opensearch.action.admin.indices.delete.DeleteIndexRequest;
import org.opensearch.action.bulk.BulkAction;
import org.opensearch.action.bulk.BulkItemResponse;
import org.opensearch.action.bulk.BulkRequest;
import org.opensearch.action.bulk.BulkResponse;
import org.opensearch.action.index.IndexRequest;
import org.opensearch.cluster.ClusterState;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.unit.TimeValue;
import org.opensearch.core.xcontent.MediaTypeRegistry;
import org.opensearch.threadpool.ThreadPool;

/** Writes records in bulk, one request at a time, to an index a day. What does not fit its buffer is dropped. */
final class DecisionLog {
    private static final Logger LOGGER = LogManager.getLogger(DecisionLog.class);
    private static final int MAX_BUFFERED_BYTES = 8 << 20;
    private static final TimeValue FLUSH_DELAY = TimeValue.timeValueMillis(500);
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("uuuu.MM.dd", Locale.ROOT);
    private static final Settings INDEX_SETTINGS = Settings.builder()
            .put("index.number_of_shards", 1)
            .put("index.auto_expand_replicas", "0-1")
            .put("index.codec", "best_compression")
            .build();

    private final OwnIndices indices;
    private final ThreadPool threads;
    private final LongAdder written = new LongAdder();
    private final LongAdder dropped = new LongAdder();
    private volatile boolean failing;

    private final List<byte[]> buffer = new ArrayList<>();
    private int bufferedBytes;
    private boolean flushing;

    DecisionLog(OwnIndices indices, ThreadPool threads) {
        this.indices = indices;
        this.threads = threads;
    }

    /** Never waits. */
    void add(ObjectNode record) {
        byte[] bytes = record.toString().getBytes(UTF_8);
        synchronized (this) {
            if (bufferedBytes + bytes.length > MAX_BUFFERED_BYTES) {
                dropped.increment();
                return;
            }
            buffer.add(bytes);
            bufferedBytes += bytes.length;
            scheduleFlush();
        }
    }

    Stats.Log counts() {
        return new Stats.Log(written.sum(), dropped.sum());
    }

    /** Deletes each index whose whole day is older than this. One node does so for the cluster. */
    void expire(TimeValue retention) {
        ClusterState state = indices.state();
        LocalDate oldest = LocalDate.ofInstant(Instant.now().minusMillis(retention.millis()), ZoneOffset.UTC);
        if (!state.nodes().isLocalNodeElectedClusterManager()) {
            return;
        }
        for (String name : state.metadata().getConcreteAllIndices()) {
            if (dayOf(name).filter(day -> day.isBefore(oldest)).isPresent()) {
                Futures.whenDone(
                        indices.execute(DeleteIndexAction.INSTANCE, new DeleteIndexRequest(name)), (done, failure) -> {
                            if (failure != null) {
                                LOGGER.warn("expired index [{}] cannot be deleted: {}", name, failure.getMessage());
                            }
                        });
            }
        }
    }

    private static Optional<LocalDate> dayOf(String index) {
        try {
            return index.startsWith(LogRecords.INDEX_PREFIX)
                    ? Optional.of(LocalDate.parse(index.substring(LogRecords.INDEX_PREFIX.length()), DAY))
                    : Optional.empty();
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private synchronized void scheduleFlush() {
        if (!flushing && !buffer.isEmpty()) {
            flushing = true;
            threads.scheduleUnlessShuttingDown(FLUSH_DELAY, ThreadPool.Names.GENERIC, this::flush);
        }
    }

    private synchronized List<byte[]> drain() {
        List<byte[]> records = List.copyOf(buffer);
        buffer.clear();
        bufferedBytes = 0;
        return records;
    }

    private void flush() {
        List<byte[]> records = drain();
        String index = LogRecords.INDEX_PREFIX + DAY.format(LocalDate.now(ZoneOffset.UTC));
        BulkRequest bulk = new BulkRequest(index);
        records.forEach(record -> bulk.add(new IndexRequest(index).source(record, MediaTypeRegistry.JSON)));
        CompletableFuture<BulkResponse> sent = Futures.attempt(() -> indices.ensure(index, INDEX_SETTINGS, mapping())
                .thenCompose(ready -> indices.execute(BulkAction.INSTANCE, bulk)));
        Futures.whenDone(sent, (response, failure) -> {
            List<Throwable> failures = failure != null
                    ? Collections.nCopies(records.size(), failure)
                    : Arrays.stream(response.getItems())
                            .filter(BulkItemResponse::isFailed)
                            .<Throwable>map(item -> item.getFailure().getCause())
                            .toList();
            written.add(records.size() - failures.size());
            dropped.add(failures.size());
            if (!failures.isEmpty() && !failing) {
                // The message of a refused document may quote it.
                LOGGER.warn(
                        "records for [{}] are being dropped: {}",
                        index,
                        ExceptionsHelper.unwrapCause(failures.get(0)).getClass().getSimpleName());
            }
            failing = !failures.isEmpty();
            flushed();
        });
    }

    private synchronized void flushed() {
        flushing = false;
        scheduleFlush();
    }

    private static String mapping() {
        try (InputStream in = requireNonNull(DecisionLog.class.getResourceAsStream("decisions-mapping.json"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
