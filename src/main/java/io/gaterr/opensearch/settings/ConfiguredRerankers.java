// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.settings;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.opensearch.compat.Privileged;
import io.gaterr.opensearch.mlcommons.MlCommonsTransport;
import io.gaterr.rerank.Account;
import io.gaterr.rerank.Failure;
import io.gaterr.rerank.Fault;
import io.gaterr.rerank.GuardedReranker;
import io.gaterr.rerank.Health;
import io.gaterr.rerank.Reply;
import io.gaterr.rerank.Reranker;
import io.gaterr.rerank.RerankerConfig;
import io.gaterr.rerank.Rerankers;
import io.gaterr.rerank.Spend;
import io.gaterr.rerank.Transport;
import io.gaterr.rerank.http.HttpClients;
import java.io.Closeable;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.opensearch.common.settings.ClusterSettings;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.util.concurrent.OpenSearchExecutors;
import org.opensearch.transport.client.Client;

/** The node's rerankers. A change of settings or keys replaces those that it touches, and calls under way finish. */
public final class ConfiguredRerankers implements Rerankers, Closeable {
    private static final Logger LOG = LogManager.getLogger(ConfiguredRerankers.class);

    private final Client client;
    private final Path configDir;
    private final ScheduledExecutorService timer;
    private final Executor executor;
    private final HttpClients http;
    private final AtomicReference<Spend> spend = new AtomicReference<>(Spend.NONE);
    private volatile SortedMap<String, Entry> entries = Collections.emptySortedMap();
    private Settings current;
    private Secrets secrets;

    private record Entry(RerankerConfig config, Transport transport, Account account, GuardedReranker reranker) {}

    /** Stands in for an endpoint that this node lacks a file or a sound key for. */
    private record Unusable(String why) implements Transport {
        @Override
        public CompletableFuture<Reply> post(ObjectNode request, Runnable onSent) {
            return CompletableFuture.completedFuture(new Fault(Failure.ERROR, why, Fault.Kind.OWN));
        }
    }

    /** @param executor for work that must leave a transport thread; it may reject */
    public ConfiguredRerankers(
            Settings settings,
            ClusterSettings clusterSettings,
            Client client,
            Path configDir,
            ScheduledExecutorService timer,
            Executor executor) {
        this.client = client;
        this.configDir = configDir;
        this.timer = timer;
        this.executor = executor;
        ThreadFactory threads = OpenSearchExecutors.daemonThreadFactory(settings, "gaterr_http");
        this.http = new HttpClients(work -> Privileged.get(() -> threads.newThread(() -> Privileged.get(() -> {
            work.run();
            return work;
        }))));
        this.current = settings;
        this.secrets = new Secrets(settings);
        update(settings);
        clusterSettings.addSettingsUpdateConsumer(
                this::update, RerankerSettings.DYNAMIC, ConfiguredRerankers::validate);
    }

    public static List<Setting<?>> settings() {
        return Stream.concat(RerankerSettings.DYNAMIC.stream(), Secrets.SETTINGS.stream())
                .toList();
    }

    /** For the plugin's settings filter: a setting can hide itself, but not the keys below it. */
    public static List<String> hiddenSettings() {
        return List.of(Options.PREFIX + "*.headers.*");
    }

    /** Reads the keystore and the CA files again. */
    public synchronized void reload(Settings settings) {
        secrets = new Secrets(settings);
        update(current);
    }

    @Override
    public Optional<Reranker> find(String name) {
        return Optional.ofNullable(entries.get(name)).map(Entry::reranker);
    }

    @Override
    public Set<String> names() {
        return entries.keySet();
    }

    @Override
    public Map<String, Health> health() {
        Map<String, Health> health = new TreeMap<>();
        entries.forEach((name, entry) -> health.put(name, entry.reranker().health()));
        return health;
    }

    @Override
    public Spend spend() {
        return requireNonNull(spend.get());
    }

    @Override
    public void close() {
        http.close();
    }

    /** Runs again on each node as it applies the change, so it must not depend on anything that nodes differ in. */
    private static void validate(Settings settings) {
        RerankerSettings.split(settings)
                .forEach(options ->
                        new HttpSettings(options, RerankerSettings.read(options).api()));
    }

    private synchronized void update(Settings settings) {
        SortedMap<String, Entry> updated = new TreeMap<>();
        for (Options options : RerankerSettings.split(settings)) {
            RerankerConfig config = RerankerSettings.read(options);
            transport(options, config)
                    .ifPresentOrElse(
                            transport -> updated.put(options.name(), entry(options.name(), config, transport)),
                            () -> LOG.warn(
                                    "reranker [{}] is off until it has a [{}]",
                                    options.name(),
                                    config.type().equals(RerankerSettings.ML_COMMONS) ? "model" : "url"));
        }
        current = settings;
        entries = Collections.unmodifiableSortedMap(updated);
        http.retain(updated.values().stream().map(Entry::transport).toList());
    }

    private Optional<Transport> transport(Options options, RerankerConfig config) {
        HttpSettings settings = new HttpSettings(options, config.api());
        if (config.type().equals(RerankerSettings.ML_COMMONS)) {
            return options.text("model").map(model -> new MlCommonsTransport(client, executor, model, config.api()));
        }
        try {
            return settings.resolve(secrets, configDir).map(http::transport);
        } catch (IllegalArgumentException e) {
            LOG.warn("reranker [{}] cannot be used on this node: {}", options.name(), e.getMessage());
            return Optional.of(new Unusable(String.valueOf(e.getMessage())));
        }
    }

    private Entry entry(String name, RerankerConfig config, Transport transport) {
        Entry old = entries.get(name);
        if (old != null && old.config().equals(config) && old.transport().equals(transport)) {
            return old;
        }
        Account account = old != null
                ? old.account()
                : new Account(System::nanoTime, more -> spend.accumulateAndGet(more, Spend::plus));
        return new Entry(
                config,
                transport,
                account,
                Privileged.get(() -> new GuardedReranker(config, transport, account, timer)));
    }
}
