// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import static java.util.Objects.requireNonNull;

import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import io.gaterr.ranking.Fusion;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a clause's options from JSON. */
public final class ClauseParser {
    private static final int DEFAULT_SOURCE_SIZE = 10;
    private static final int DEFAULT_LINKS_SIZE = 5;
    private static final Duration MAX_TIMEOUT = Duration.ofHours(1);
    private static final Pattern DURATION = Pattern.compile("(\\d{1,12})\\s*(nanos|micros|ms|s|m|h)");
    private static final Map<String, Duration> UNITS = Map.of(
            "nanos", Duration.ofNanos(1),
            "micros", Duration.ofNanos(1000),
            "ms", Duration.ofMillis(1),
            "s", Duration.ofSeconds(1),
            "m", Duration.ofMinutes(1),
            "h", Duration.ofHours(1));

    private ClauseParser() {}

    /** @throws IllegalArgumentException naming the option that is unknown, of the wrong type or past a limit */
    public static Clause parse(String text) {
        JsonValue json = Json.parse(text)
                .only(
                        "query_text",
                        "title_field",
                        "text_fields",
                        "policy",
                        "reranker",
                        "mode",
                        "k",
                        "timeout",
                        "vector_field",
                        "sources",
                        "fusion",
                        "alpha",
                        "filter",
                        "debug",
                        "trace");
        return new Clause(
                json.find("query_text").map(ClauseParser::name).orElse(null),
                json.find("title_field").map(ClauseParser::name).orElse("title"),
                json.find("text_fields").map(ClauseParser::names).orElse(null),
                json.find("policy").map(ClauseParser::name).orElse(Clause.DEFAULT),
                json.find("reranker").map(ClauseParser::name).orElse(Clause.DEFAULT),
                json.find("mode").map(mode -> mode.choice(Mode.class)).orElse(Mode.GATE),
                json.find("k").map(k -> k.integer(1, Integer.MAX_VALUE)).orElse(null),
                json.find("timeout").map(ClauseParser::duration).orElse(null),
                json.find("vector_field").map(ClauseParser::name).orElse(null),
                json.find("sources").map(ClauseParser::sources).orElse(List.of()),
                fusion(json),
                json.find("filter").map(ClauseParser::query).orElse(null),
                json.find("debug").map(JsonValue::bool).orElse(false),
                json.find("trace").map(JsonValue::bool).orElse(false));
    }

    private static List<Source> sources(JsonValue json) {
        List<JsonValue> sources = json.list(source -> source);
        Limits.check("the number of [sources]", sources.size(), Limits.SOURCES);
        return sources.stream().map(ClauseParser::source).toList();
    }

    private static Source source(JsonValue json) {
        json.only("query", "knn", "links", "mentions", "size");
        List<String> kinds = Stream.of("query", "knn", "links", "mentions")
                .filter(kind -> json.find(kind).isPresent())
                .toList();
        json.require(kinds.size() == 1, "one of [query], [knn], [links] and [mentions]");
        JsonValue body = json.get(kinds.get(0));
        return switch (kinds.get(0)) {
            case "query" -> new Source.Query(query(body), size(DEFAULT_SOURCE_SIZE, json));
            case "knn" ->
                new Source.Knn(name(body.only("field", "size").get("field")), size(DEFAULT_SOURCE_SIZE, json, body));
            case "links" -> new Source.TitleLinks(size(DEFAULT_LINKS_SIZE, json, body.only("size")));
            default -> new Source.SharedNames(size(DEFAULT_LINKS_SIZE, json, body.only("size")));
        };
    }

    /** A source's size may stand beside its body or inside it. */
    private static int size(int byDefault, JsonValue... places) {
        List<JsonValue> sizes = Arrays.stream(places)
                .flatMap(place -> place.find("size").stream())
                .toList();
        if (sizes.size() > 1) {
            throw places[0].error("gives [size] twice");
        }
        return sizes.isEmpty() ? byDefault : sizes.get(0).integer(1, Limits.WINDOW);
    }

    private static Fusion fusion(JsonValue json) {
        Fusion.Method method = json.find("fusion")
                .map(name -> name.choice(Fusion.Method.class))
                .orElse(Fusion.DEFAULT.method());
        Optional<JsonValue> alpha = json.find("alpha");
        if (alpha.isPresent() && method != Fusion.Method.BOLTZMANN) {
            throw alpha.get().error("needs [fusion] to be [boltzmann]");
        }
        return new Fusion(method, alpha.map(share -> share.number(0, 1)).orElse(Fusion.DEFAULT.alpha()));
    }

    private static String query(JsonValue json) {
        return json.object().node().toString();
    }

    private static String name(JsonValue json) {
        json.require(!json.string().isBlank(), "more than white space");
        return json.string();
    }

    private static List<String> names(JsonValue json) {
        List<String> names = json.node().isTextual() ? List.of(name(json)) : json.list(ClauseParser::name);
        json.require(!names.isEmpty(), "at least one field");
        return names;
    }

    private static Duration duration(JsonValue json) {
        Matcher matcher = DURATION.matcher(json.node().asText().strip().toLowerCase(Locale.ROOT));
        json.require(matcher.matches(), "a time with its unit, such as \"800ms\" or \"2s\"");
        Duration duration = requireNonNull(UNITS.get(matcher.group(2))).multipliedBy(Long.parseLong(matcher.group(1)));
        json.require(!duration.isZero() && duration.compareTo(MAX_TIMEOUT) <= 0, "above zero and at most 1h");
        return duration;
    }
}
