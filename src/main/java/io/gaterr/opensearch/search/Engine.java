// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import io.gaterr.encoder.Encoder;
import io.gaterr.opensearch.store.LivePolicies;
import io.gaterr.rerank.Rerankers;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.transport.client.Client;

/** What the search path needs of its node. */
public record Engine(
        Client client,
        ClusterService cluster,
        NamedXContentRegistry registry,
        Threads threads,
        LivePolicies policies,
        Rerankers rerankers,
        Encoder encoder,
        Observer observer) {}
