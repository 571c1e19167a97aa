// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.content;

import java.io.IOException;
import java.util.Map;
import org.opensearch.common.xcontent.LoggingDeprecationHandler;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;

/** Converts between JSON text and XContent, which may be JSON, YAML, CBOR or Smile. */
public final class JsonContent {

    private JsonContent() {}

    /** The value at the parser's current token, or at its first. */
    public static String read(XContentParser parser) throws IOException {
        if (parser.currentToken() == null) {
            parser.nextToken();
        }
        try (XContentBuilder builder = JsonXContent.contentBuilder()) {
            return builder.copyCurrentStructure(parser).toString();
        }
    }

    /** Copies token by token, so that {@code pretty} and {@code filter_path} apply. */
    public static XContentBuilder write(XContentBuilder builder, String json) throws IOException {
        try (XContentParser parser = parser(json, NamedXContentRegistry.EMPTY)) {
            return builder.copyCurrentStructure(parser);
        }
    }

    public static XContentParser parser(String json, NamedXContentRegistry registry) throws IOException {
        return JsonXContent.jsonXContent.createParser(registry, LoggingDeprecationHandler.INSTANCE, json);
    }

    /** The JSON of a processor's configuration. */
    public static String of(Map<String, ?> values) throws IOException {
        try (XContentBuilder builder = JsonXContent.contentBuilder()) {
            return builder.map(values).toString();
        }
    }
}
