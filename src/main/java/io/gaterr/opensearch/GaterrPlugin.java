// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch;

import static java.util.Objects.requireNonNull;

import io.gaterr.flow.Clause;
import io.gaterr.opensearch.ingest.EmbedProcessor;
import io.gaterr.opensearch.ingest.NodeEncoder;
import io.gaterr.opensearch.monitor.CensusAction;
import io.gaterr.opensearch.monitor.Monitor;
import io.gaterr.opensearch.monitor.MonitorSettings;
import io.gaterr.opensearch.monitor.NodeStatus;
import io.gaterr.opensearch.routes.Answers;
import io.gaterr.opensearch.routes.Endpoint;
import io.gaterr.opensearch.search.Engine;
import io.gaterr.opensearch.search.GaterrRescorerBuilder;
import io.gaterr.opensearch.search.ReportExt;
import io.gaterr.opensearch.search.RerankProcessor;
import io.gaterr.opensearch.search.SearchFilter;
import io.gaterr.opensearch.search.Threads;
import io.gaterr.opensearch.settings.ConfiguredRerankers;
import io.gaterr.opensearch.store.LivePolicies;
import io.gaterr.opensearch.store.OwnIndices;
import io.gaterr.opensearch.store.PolicyIndex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.cluster.node.DiscoveryNodes;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.settings.ClusterSettings;
import org.opensearch.common.settings.IndexScopedSettings;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.settings.SettingsFilter;
import org.opensearch.common.util.io.IOUtils;
import org.opensearch.core.action.ActionResponse;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.env.Environment;
import org.opensearch.env.NodeEnvironment;
import org.opensearch.indices.SystemIndexDescriptor;
import org.opensearch.plugins.ActionPlugin;
import org.opensearch.plugins.IngestPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.ReloadablePlugin;
import org.opensearch.plugins.SearchPipelinePlugin;
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.plugins.SystemIndexPlugin;
import org.opensearch.repositories.RepositoriesService;
import org.opensearch.rest.RestController;
import org.opensearch.rest.RestHandler;
import org.opensearch.script.ScriptService;
import org.opensearch.search.SearchExtBuilder;
import org.opensearch.search.pipeline.Processor;
import org.opensearch.search.pipeline.SearchResponseProcessor;
import org.opensearch.threadpool.ExecutorBuilder;
import org.opensearch.threadpool.ThreadPool;
import org.opensearch.transport.client.Client;
import org.opensearch.watcher.ResourceWatcherService;

/** Puts the parts together, and registers them with the node. */
public final class GaterrPlugin extends Plugin
        implements SearchPlugin, SearchPipelinePlugin, IngestPlugin, ReloadablePlugin, SystemIndexPlugin {
    private final NodeEncoder encoder;
    private volatile @Nullable Parts parts;

    /** What can only be made once the node's services exist. */
    private record Parts(ConfiguredRerankers rerankers, Monitor monitor, SearchFilter filter) {}

    public GaterrPlugin(Settings settings, Path configPath) {
        this.encoder = new NodeEncoder(new Environment(settings, configPath));
    }

    @Override
    public Collection<Object> createComponents(
            Client client,
            ClusterService cluster,
            ThreadPool threadPool,
            ResourceWatcherService watcher,
            ScriptService scripts,
            NamedXContentRegistry registry,
            Environment environment,
            NodeEnvironment nodeEnvironment,
            NamedWriteableRegistry writeables,
            IndexNameExpressionResolver resolver,
            Supplier<RepositoriesService> repositories) {
        Threads threads = new Threads(threadPool);
        OwnIndices indices = new OwnIndices(client, cluster);
        LivePolicies policies = new LivePolicies(new PolicyIndex(indices), threadPool);
        cluster.addListener(policies);
        ConfiguredRerankers rerankers = new ConfiguredRerankers(
                environment.settings(),
                cluster.getClusterSettings(),
                client,
                environment.configDir(),
                threads.timer(),
                threads.general());
        Monitor monitor = new Monitor(cluster, threadPool, indices, policies.policies(), rerankers);
        Engine engine = new Engine(client, cluster, registry, threads, policies, rerankers, encoder, monitor);
        parts = new Parts(rerankers, monitor, new SearchFilter(engine, resolver));
        return List.of(monitor, new NodeStatus(policies, encoder, rerankers), new Answers(engine, indices));
    }

    @Override
    public List<Setting<?>> getSettings() {
        return Stream.of(ConfiguredRerankers.settings(), NodeEncoder.settings(), MonitorSettings.all())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<String> getSettingsFilter() {
        return ConfiguredRerankers.hiddenSettings();
    }

    @Override
    public List<ExecutorBuilder<?>> getExecutorBuilders(Settings settings) {
        return Threads.builders(settings);
    }

    @Override
    public List<SearchPlugin.RescorerSpec<?>> getRescorers() {
        return List.of(new SearchPlugin.RescorerSpec<>(
                Clause.NAME, GaterrRescorerBuilder::new, GaterrRescorerBuilder::fromXContent));
    }

    @Override
    public List<NamedWriteableRegistry.Entry> getNamedWriteables() {
        return List.of(new NamedWriteableRegistry.Entry(SearchExtBuilder.class, Clause.NAME, ReportExt::new));
    }

    @Override
    public List<ActionFilter> getActionFilters() {
        return List.of(requireNonNull(parts).filter());
    }

    @Override
    public Map<String, Processor.Factory<SearchResponseProcessor>> getResponseProcessors(
            SearchPipelinePlugin.Parameters parameters) {
        return Map.of(Clause.NAME, RerankProcessor.factory(parameters.threadContext, parameters.namedXContentRegistry));
    }

    @Override
    public Map<String, org.opensearch.ingest.Processor.Factory> getProcessors(
            org.opensearch.ingest.Processor.Parameters parameters) {
        return Map.of(EmbedProcessor.TYPE, new EmbedProcessor.Factory(encoder));
    }

    @Override
    public List<ActionPlugin.ActionHandler<? extends ActionRequest, ? extends ActionResponse>> getActions() {
        List<ActionPlugin.ActionHandler<? extends ActionRequest, ? extends ActionResponse>> actions = new ArrayList<>();
        actions.add(new ActionPlugin.ActionHandler<>(CensusAction.TYPE, CensusAction.class));
        Arrays.stream(Endpoint.values()).map(Endpoint::actionHandler).forEach(actions::add);
        return actions;
    }

    @Override
    public List<RestHandler> getRestHandlers(
            Settings settings,
            RestController controller,
            ClusterSettings clusterSettings,
            IndexScopedSettings indexSettings,
            SettingsFilter filter,
            IndexNameExpressionResolver resolver,
            Supplier<DiscoveryNodes> nodes) {
        return Arrays.stream(Endpoint.values()).map(Endpoint::restHandler).toList();
    }

    @Override
    public Collection<SystemIndexDescriptor> getSystemIndexDescriptors(Settings settings) {
        return List.of(new SystemIndexDescriptor(PolicyIndex.NAME, "GateRR's stored policies"));
    }

    @Override
    public void reload(Settings settings) {
        requireNonNull(parts).rerankers().reload(settings);
    }

    @Override
    public void close() throws IOException {
        Parts made = parts;
        IOUtils.close(made == null ? List.of(encoder) : List.of(made.monitor(), made.rerankers(), encoder));
    }
}
