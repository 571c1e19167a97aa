// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.gaterr.json.Json;
import io.gaterr.ranking.Passage;
import io.gaterr.rerank.Price;
import io.gaterr.rerank.Prompt;
import io.gaterr.rerank.RerankerConfig;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Setting.Property;
import org.opensearch.common.settings.Settings;

/** Declares the settings of a reranker, and reads those that hold for every type. */
final class RerankerSettings {
    static final String ML_COMMONS = "ml_commons";

    private static final List<String> SHOWN = List.of(
            "type",
            "function",
            "model",
            "prompt",
            "body",
            "max_chars",
            "timeout",
            "price.prompt",
            "price.completion",
            "price.call",
            "max_in_flight",
            "max_usd_per_hour",
            "cache.size",
            "breaker.failures",
            "breaker.cooldown",
            "api_key_header",
            "ca");
    private static final List<String> HIDDEN = List.of("url", "proxy", "headers");

    static final List<Setting<?>> DYNAMIC = Stream.concat(
                    SHOWN.stream().map(key -> declare(key, Property.NodeScope, Property.Dynamic)),
                    HIDDEN.stream().map(key -> declare(key, Property.NodeScope, Property.Dynamic, Property.Filtered)))
            .<Setting<?>>map(setting -> setting)
            .toList();

    private RerankerSettings() {}

    private static Setting<String> declare(String suffix, Property... properties) {
        return Setting.affixKeySetting(Options.PREFIX, suffix, key -> Setting.simpleString(key, properties));
    }

    /** Each reranker's settings, less those in the keystore. */
    static List<Options> split(Settings settings) {
        Settings plain = Settings.builder().put(settings, false).build();
        return plain.getGroups(Options.PREFIX, true).entrySet().stream()
                .map(group -> new Options(group.getKey(), group.getValue()))
                .toList();
    }

    static RerankerConfig read(Options options) {
        for (String key : options.values().keySet()) {
            boolean known = SHOWN.contains(key) || HIDDEN.contains(key) || key.matches("(body|headers)\\..+");
            options.require(known, key, "is not a setting; keys and secret headers belong in the keystore");
        }
        String type = options.choice("type", "chat", "rerank", ML_COMMONS);
        boolean similarity =
                options.choice("function", "chat", "text_similarity").equals("text_similarity");
        Price price = new Price(
                options.dollars("price.prompt").orElse(0.0),
                options.dollars("price.completion").orElse(0.0),
                options.dollars("price.call").orElse(0.0));
        Optional<Double> cap = options.dollars("max_usd_per_hour");
        options.require(
                cap.orElse(0.0) == 0 || !price.equals(Price.FREE),
                "max_usd_per_hour",
                "would never be reached: set [price.prompt], [price.completion] or [price.call] too");
        return new RerankerConfig(
                type,
                type.equals("rerank") || (type.equals(ML_COMMONS) && similarity)
                        ? RerankerConfig.Api.RERANK
                        : RerankerConfig.Api.CHAT,
                options.text("model").orElse(""),
                prompt(options),
                body(options),
                options.integer("max_chars", 500, 1, Passage.MAX_TEXT_CHARS),
                options.time("timeout", Duration.ofSeconds(5)),
                price,
                options.integer("max_in_flight", 128, 1, 10_000),
                cap.orElse(Double.POSITIVE_INFINITY),
                options.integer("cache.size", 10_000, 0, 1_000_000),
                options.integer("breaker.failures", 5, 1, 1_000_000),
                options.time("breaker.cooldown", Duration.ofSeconds(5)));
    }

    private static Prompt prompt(Options options) {
        try {
            return Prompt.of(options.text("prompt").orElse("v1"));
        } catch (IllegalArgumentException e) {
            throw options.error("prompt", String.valueOf(e.getMessage()));
        }
    }

    /** An object in a string, or in the request itself, where the engine flattens it to dotted keys and strings. */
    private static ObjectNode body(Options options) {
        ObjectNode body = options.parse(
                        "body", text -> (ObjectNode) Json.parse(text).object().node(), "must be a JSON object")
                .orElseGet(Json::object);
        Settings fields = options.values().getByPrefix("body.");
        for (String key : new TreeSet<>(fields.keySet())) {
            String[] path = key.split("\\.", -1);
            ObjectNode parent = body;
            for (int i = 0; i < path.length - 1; i++) {
                options.require(
                        !parent.has(path[i]) || parent.get(path[i]).isObject(), "body." + key, "lies within a value");
                parent = parent.withObjectProperty(path[i]);
            }
            List<String> items = fields.getAsList(key, List.of(), false);
            parent.set(
                    path[path.length - 1],
                    items.equals(Collections.singletonList(fields.get(key)))
                            ? value(items.get(0))
                            : Json.array()
                                    .addAll(items.stream()
                                            .map(RerankerSettings::value)
                                            .toList()));
        }
        options.require(!body.path("stream").asBoolean(), "body", "cannot turn [stream] on");
        return body;
    }

    private static JsonNode value(String text) {
        try {
            return text.isBlank() ? TextNode.valueOf(text) : Json.parse(text).node();
        } catch (IllegalArgumentException e) {
            return TextNode.valueOf(text);
        }
    }
}
