// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.demo;

import io.gaterr.cli.cluster.NodeBuilder;
import io.gaterr.cli.data.DefaultReranker;
import java.net.URI;
import picocli.CommandLine.Option;

/** A live model, to be used in place of recorded scores. */
final class LlmOptions {
    private static final String API_KEY = "GATERR_API_KEY";

    @Option(
            names = "--llm-url",
            required = true,
            paramLabel = "URL",
            description = "An OpenAI-compatible endpoint, such as http://127.0.0.1:8000/v1. Its key, if any, is"
                    + " read from " + API_KEY + ". A question costs up to two calls.")
    private String url;

    @Option(names = "--model", required = true, paramLabel = "NAME", description = "The model at that endpoint.")
    private String model;

    DefaultReranker reranker() {
        if (!url.matches("https?://[^/?#\\s]+\\S*")) {
            throw new IllegalArgumentException("--llm-url must be like http://127.0.0.1:8000/v1");
        }
        return new DefaultReranker(URI.create(url), model, false);
    }

    void addKey(NodeBuilder node) {
        String key = System.getenv().getOrDefault(API_KEY, "").strip();
        if (!key.isEmpty()) {
            node.secret(DefaultReranker.PREFIX + "api_key", key);
        }
    }
}
