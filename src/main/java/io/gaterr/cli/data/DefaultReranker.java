// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.data;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.cluster.Cluster;
import io.gaterr.json.Json;
import java.net.URI;

/**
 * The chat endpoint that a local node is to use as its {@code default} reranker.
 *
 * @param priced whether to estimate costs, at the prices of a small hosted model
 */
public record DefaultReranker(URI url, String model, boolean priced) {
    public static final String PREFIX = "plugins.gaterr.reranker.default.";
    public static final double USD_PER_MILLION_PROMPT_TOKENS = 0.15;
    public static final double USD_PER_MILLION_COMPLETION_TOKENS = 0.60;

    /** One that serves recorded scores. */
    public static DefaultReranker replaying(URI url) {
        return new DefaultReranker(url, "replay", true);
    }

    /** The deadline is long enough for a local model, or a busy machine. */
    public void applyTo(Cluster cluster) {
        ObjectNode body = Json.object();
        ObjectNode settings = body.putObject("persistent")
                .put(PREFIX + "url", url.toString())
                .put(PREFIX + "model", model)
                .put(PREFIX + "timeout", "120s");
        if (priced) {
            settings.put(PREFIX + "price.prompt", USD_PER_MILLION_PROMPT_TOKENS)
                    .put(PREFIX + "price.completion", USD_PER_MILLION_COMPLETION_TOKENS);
        }
        cluster.call("PUT", "/_cluster/settings", body.toString());
    }
}
