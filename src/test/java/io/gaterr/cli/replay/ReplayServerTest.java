// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.cluster.Reply;
import io.gaterr.cli.data.Dataset;
import io.gaterr.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayServerTest {
    private ReplayServer server;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("corpus.jsonl"), """
            {"_id": 1, "title": "Ferry", "text": "It sails at night."}
            {"_id": 2, "title": "Ferry", "text": "It sails at night.  And\\nby day."}
            {"_id": 3, "title": "", "text": "Gulls."}
            {"_id": 4, "title": "Pier", "text": "Long."}
            """);
        Files.writeString(folder.resolve("queries.jsonl"), "{\"_id\": \"q\", \"text\": \"When?\"}");
        Files.writeString(
                folder.resolve("llm-scores.jsonl"),
                "{\"query_id\": \"q\", \"scores\": {\"2\": 9, \"1\": 5, \"3\": 1}}");
        server = new ReplayServer(List.of(Dataset.read(folder)));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private Reply ask(String prompt) {
        ObjectNode request = Json.object();
        request.putArray("messages").addObject().put("role", "user").put("content", prompt);
        return Cluster.at(server.url()).send("POST", "/chat/completions", request.toString());
    }

    private String scores(String prompt) {
        return ask(prompt).json().node().at("/choices/0/message/content").asText();
    }

    @Test
    void itTellsApartPassagesOfOneTitleAlsoWhenTheyAreCutShort() {
        assertThat(scores("Question: When?\n[1] Ferry: It sails at night. And by\n[2] Gulls.\n[3] Ferry: It sails"
                        + " at night."))
                .isEqualTo("9,1,5");
    }

    @Test
    void aPairWithNoScoreGetsZeroAndIsCounted() {
        assertThat(scores("Question: When?\n[1] Pier: Long.\n[2] Gulls.")).isEqualTo("0,1");
        assertThat(scores("Question: Where?\n[1] Gulls.")).isEqualTo("0");
        assertThat(server.served()).isEqualTo(new ReplayServer.Served(2, 3, 1));
    }

    @Test
    void anotherKindOfPromptIsRefused() {
        assertThat(ask("Hello").complaint()).startsWith("HTTP 400").contains("Question:");
    }
}
