// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import io.gaterr.cli.cluster.LocalNode;
import io.gaterr.cli.cluster.NodeBuilder;
import io.gaterr.cli.cluster.Zips;
import io.gaterr.rerank.FakeLlm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Assumptions;

/** One real node with the zip installed, and the LLM that is its {@code default} reranker, for all tests of a run. */
public final class SharedNode {
    public static final FakeLlm LLM = new FakeLlm();
    public static final LocalNode NODE = start();
    public static final Api API = new Api(NODE.cluster());

    static {
        API.addTestPolicies();
    }

    private SharedNode() {}

    /** Makes the LLM as new: no calls, no faults, nothing cached, and it scores a passage by its {@code rating}. */
    public static void reset() {
        LLM.reset();
        LLM.scoreBy(Books::rating);
        API.useReranker("default", LLM);
    }

    public static boolean hasKnn() {
        return Files.isDirectory(NODE.home().resolve("plugins/opensearch-knn"));
    }

    /** The distributions of some versions come with almost no modules. */
    public static void assumeModule(String name) {
        Assumptions.assumeTrue(
                Files.isDirectory(NODE.home().resolve("modules").resolve(name)),
                "this distribution lacks the module " + name);
    }

    private static LocalNode start() {
        try {
            Zips zips = new Zips();
            NodeBuilder node = zips.node();
            if (Files.exists(zips.distribution().resolveSibling("opensearch-knn.zip"))) {
                node.plugin(zips.knn());
            }
            return node.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
