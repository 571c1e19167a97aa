// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.monitor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.flow.Futures;
import io.gaterr.flow.Result;
import io.gaterr.monitor.Audit;
import io.gaterr.monitor.AuditedCell;
import io.gaterr.monitor.Counters;
import io.gaterr.monitor.LogRecords;
import io.gaterr.monitor.Stats;
import io.gaterr.monitor.Tally;
import io.gaterr.opensearch.search.Observer;
import io.gaterr.opensearch.store.OwnIndices;
import io.gaterr.opensearch.store.PolicyIndex;
import io.gaterr.policy.Policies;
import io.gaterr.rerank.Rerankers;
import java.io.Closeable;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.unit.TimeValue;
import org.opensearch.threadpool.Scheduler;
import org.opensearch.threadpool.ThreadPool;

/** Watches one node's searches: counts them, audits some, and logs some. */
public final class Monitor implements Observer, Audit.Cluster, Closeable {
    private static final Logger LOGGER = LogManager.getLogger(Monitor.class);
    private static final TimeValue EXPIRY_INTERVAL = TimeValue.timeValueMinutes(10);

    private final OwnIndices indices;
    private final PolicyIndex policyIndex;
    private final Rerankers rerankers;
    private final MonitorSettings settings;
    private final Counters counters = new Counters();
    private final Audit audit;
    private final DecisionLog log;
    private final Scheduler.Cancellable expiry;

    public Monitor(
            ClusterService cluster, ThreadPool threads, OwnIndices indices, Policies policies, Rerankers rerankers) {
        this.indices = indices;
        this.policyIndex = new PolicyIndex(indices);
        this.rerankers = rerankers;
        this.settings = new MonitorSettings(cluster);
        this.audit = new Audit(policies, this, () -> settings.now().auditRate());
        this.log = new DecisionLog(indices, threads);
        Runnable expire = () -> log.expire(settings.now().logRetention());
        this.expiry = threads.scheduleWithFixedDelay(expire, EXPIRY_INTERVAL, ThreadPool.Names.GENERIC);
        cluster.addListener(event -> {
            if (event.metadataChanged()
                    && !event.state()
                            .metadata()
                            .settings()
                            .equals(event.previousState().metadata().settings())) {
                threads.generic().execute(expire);
            }
        });
    }

    @Override
    public void beforeResponse(Result result, Duration took) {
        counters.count(result, took);
    }

    @Override
    public void afterResponse(Result result, Duration took) {
        double rate = settings.now().logRate();
        if (rate > 0 && ThreadLocalRandom.current().nextDouble() < rate) {
            record(LogRecords.search(result, took, 1 / rate, Stats.usdPerCall(rerankers.spend())), result);
        }
        audit.consider(result)
                .ifPresent(pending -> Futures.whenDone(pending, (check, failure) -> {
                    if (failure != null) {
                        LOGGER.warn("an audit failed", failure);
                    } else if (settings.now().logRate() > 0) {
                        record(LogRecords.audit(check), check.answer());
                    }
                }));
    }

    public Stats stats() {
        return counters.stats(rerankers.spend(), audit.tallies(), log.counts());
    }

    @Override
    public CompletableFuture<Map<AuditedCell, Tally>> tallies() {
        return Census.take(indices).thenApply(census -> census.total().audits());
    }

    @Override
    public CompletableFuture<?> trip(Audit.Finding finding) {
        AuditedCell cell = finding.cell();
        return policyIndex
                .put(new Policies.Trip(cell.policy(), cell.revision(), cell.k()))
                .whenComplete((done, failure) -> {
                    if (failure != null) {
                        LOGGER.error(
                                finding.describe() + "; the cell still skips, since that could not be stored", failure);
                        return;
                    }
                    LOGGER.warn("{}; the cell now always invokes the LLM", finding.describe());
                    if (settings.now().logRate() > 0) {
                        log.add(LogRecords.trip(finding));
                    }
                });
    }

    @Override
    public void close() {
        expiry.cancel();
    }

    private void record(ObjectNode record, Result result) {
        log.add(settings.now().logText() ? LogRecords.withText(record, result, audit.isOn()) : record);
    }
}
