// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.settings;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.opensearch.OpenSearchParseException;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.unit.TimeValue;

/** One reranker's settings, by short name. Errors give the full name, and never quote a value: it may be secret. */
record Options(String name, Settings values) {
    static final String PREFIX = "plugins.gaterr.reranker.";

    Optional<String> text(String key) {
        return Optional.ofNullable(values.get(key)).filter(value -> !value.isBlank());
    }

    String choice(String key, String... choices) {
        String value = text(key).orElse(choices[0]);
        require(List.of(choices).contains(value), key, "must be one of " + List.of(choices));
        return value;
    }

    int integer(String key, int fallback, int min, int max) {
        String expected = "must be a whole number from " + min + " to " + max;
        int value = parse(key, Integer::valueOf, expected).orElse(fallback);
        require(min <= value && value <= max, key, expected);
        return value;
    }

    Optional<Double> dollars(String key) {
        String expected = "must be a number of USD, 0 or more";
        Optional<Double> value = parse(key, Double::valueOf, expected);
        require(value.stream().allMatch(usd -> usd >= 0 && Double.isFinite(usd)), key, expected);
        return value;
    }

    Duration time(String key, Duration fallback) {
        String expected = "must be a time from 1ms to 1h, such as 5s";
        long millis = parse(key, text -> TimeValue.parseTimeValue(text, key).millis(), expected)
                .orElse(fallback.toMillis());
        require(1 <= millis && millis <= Duration.ofHours(1).toMillis(), key, expected);
        return Duration.ofMillis(millis);
    }

    <T> Optional<T> parse(String key, Function<String, T> parser, String expected) {
        try {
            return text(key).map(String::strip).map(parser);
        } catch (IllegalArgumentException | OpenSearchParseException e) {
            throw error(key, expected);
        }
    }

    void require(boolean condition, String key, String complaint) {
        if (!condition) {
            throw error(key, complaint);
        }
    }

    IllegalArgumentException error(String key, String complaint) {
        return new IllegalArgumentException("[" + PREFIX + name + "." + key + "] " + complaint);
    }
}
