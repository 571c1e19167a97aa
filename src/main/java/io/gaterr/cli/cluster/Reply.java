// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A cluster's answer, whatever its status. */
public record Reply(int status, String body) {
    private static final int QUOTED_CHARS = 300;

    public boolean ok() {
        return status / 100 == 2;
    }

    public JsonValue json() {
        try {
            return Json.parse(body);
        } catch (IllegalArgumentException e) {
            throw new ClusterException("the answer is not JSON, so this may not be OpenSearch: " + excerpt(), e);
        }
    }

    /** The status and what the cluster gave as the cause of an error. */
    public String complaint() {
        return "HTTP " + status + ": " + reason();
    }

    private String reason() {
        try {
            JsonNode error = Json.parse(body).node().path("error");
            String outer = error.path("reason").asText(error.asText());
            String root = error.at("/root_cause/0/reason").asText(outer);
            String inner = error.at("/caused_by/reason").asText(root);
            String all = Stream.of(outer, root, inner).distinct().collect(Collectors.joining(": "));
            return all.isEmpty() ? excerpt() : all;
        } catch (IllegalArgumentException notJson) {
            return excerpt();
        }
    }

    private String excerpt() {
        String line = body.strip().replaceAll("\\s+", " ");
        return line.length() > QUOTED_CHARS ? line.substring(0, QUOTED_CHARS) + "..." : line;
    }
}
