// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import io.gaterr.opensearch.settings.Fixture;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A reranker named {@code default} in front of a fake endpoint, whose scores are 3, 10 and 0. */
public abstract class RerankerCase {
    protected static final double[] SCORES = {3, 10, 0};

    protected final FakeLlm llm = new FakeLlm().scoreBy(RerankerCase::score);
    protected Fixture node;
    protected Path configDir;

    @BeforeEach
    void configure(@TempDir Path folder) {
        configDir = folder;
        node = new Fixture(folder).put("{'url':'%s','model':'m'}", llm.url());
    }

    @AfterEach
    void stop() {
        node.close();
        llm.close();
    }

    protected static double score(String question, String line) {
        return line.contains("Born") ? 10 : line.contains("film") ? 3 : 0;
    }

    protected FakeRequest lastRequest() {
        return llm.requests().get(llm.requests().size() - 1);
    }
}
