// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.settings;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaterr.ranking.Passage;
import io.gaterr.rerank.Health;
import io.gaterr.rerank.Outcome;
import io.gaterr.rerank.Reranker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.opensearch.common.settings.ClusterSettings;
import org.opensearch.common.settings.MockSecureSettings;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.xcontent.MediaTypeRegistry;
import org.opensearch.transport.client.Client;
import org.opensearch.transport.client.node.NodeClient;

/** The rerankers of a node that is not there, with settings that change as a cluster's do. */
public final class Fixture implements AutoCloseable {
    public static final List<Passage> PASSAGES = List.of(
            new Passage("i", "1", "Ferry", "A film."),
            new Passage("i", "2", "Ada Voss", "Born in Tarn."),
            new Passage("i", "3", "", "Rain."));

    public final ConfiguredRerankers rerankers;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final ClusterSettings cluster =
            new ClusterSettings(Settings.EMPTY, Set.copyOf(ConfiguredRerankers.settings()));
    private Settings applied = Settings.EMPTY;

    public Fixture(Client client, Path configDir) {
        rerankers = new ConfiguredRerankers(Settings.EMPTY, cluster, client, configDir, timer, Runnable::run);
    }

    public Fixture(Path configDir) {
        this(new NodeClient(Settings.EMPTY, null), configDir);
    }

    /** Changes settings of the reranker {@code default}; the JSON may have single quotes. */
    public Fixture put(String json, Object... arguments) {
        Settings change = Settings.builder()
                .loadFromSource(json.formatted(arguments).replace('\'', '"'), MediaTypeRegistry.JSON)
                .normalizePrefix(Options.PREFIX + "default.")
                .build();
        Settings.Builder next = Settings.builder().put(applied);
        cluster.updateDynamicSettings(change, next, Settings.builder(), "persistent");
        cluster.validateUpdate(next.build());
        applied = cluster.applySettings(next.build());
        return this;
    }

    public void keystore(Map<String, String> entries) {
        MockSecureSettings keystore = new MockSecureSettings();
        entries.forEach((key, value) -> keystore.setString(Options.PREFIX + "default." + key, value));
        rerankers.reload(Settings.builder().setSecureSettings(keystore).build());
    }

    public Reranker reranker() {
        return rerankers.find("default").orElseThrow();
    }

    public Health health() {
        return requireNonNull(rerankers.health().get("default"));
    }

    public CompletableFuture<Outcome> start(String query) {
        return reranker().score(query, PASSAGES, Duration.ofMinutes(1));
    }

    public Outcome.Scored scored(String query) {
        Outcome outcome = start(query).join();
        assertThat(outcome).isInstanceOf(Outcome.Scored.class);
        return (Outcome.Scored) outcome;
    }

    public Outcome.Failed failed(String query) {
        return failure(start(query));
    }

    public static Outcome.Failed failure(CompletableFuture<Outcome> call) {
        assertThat(call.join()).isInstanceOf(Outcome.Failed.class);
        return (Outcome.Failed) call.join();
    }

    @Override
    public void close() {
        rerankers.close();
        timer.shutdownNow();
    }
}
