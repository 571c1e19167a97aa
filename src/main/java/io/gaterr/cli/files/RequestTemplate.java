// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.gaterr.flow.Clause;
import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A search body with <code>{{query}}</code> in its strings, and a {@code gaterr} clause whether or not it had one. */
public final class RequestTemplate {
    private static final Pattern QUERY = Pattern.compile("\\{\\{\\{\\s*query\\s*}}}|\\{\\{\\s*query\\s*}}");
    private static final Pattern OTHER = Pattern.compile("\\{\\{[^{}\"]*}}");

    private static final String STRING = "\"(?:[^\"\\\\\n]++|\\\\.)*+\"";

    /** OpenSearch takes comments in a body, so people have them. */
    private static final Pattern STRING_OR_COMMENT = Pattern.compile("(" + STRING + ")|//.*|(?s:/\\*.*?\\*/)");

    private final ObjectNode body;

    private RequestTemplate(ObjectNode body) {
        this.body = body;
        ObjectNode clause = clause(body);
        if (!clause.hasNonNull("query_text")) {
            clause.put("query_text", "{{query}}");
        }
    }

    /** The best match in any of these fields. */
    public static RequestTemplate matching(List<String> fields) {
        ObjectNode body = Json.object();
        body.putObject("query")
                .putObject("multi_match")
                .put("query", "{{query}}")
                .set("fields", Json.arrayOf(fields));
        return new RequestTemplate(body);
    }

    /** @throws IllegalArgumentException naming the file and the cause */
    public static RequestTemplate read(TextFile original) {
        TextFile file = new TextFile(
                original.name(),
                STRING_OR_COMMENT
                        .matcher(original.text())
                        .replaceAll(found ->
                                found.group(1) != null ? "$1" : found.group().replaceAll("[^\n]", "")));
        for (TextFile.Line line : file.lines()) {
            String outsideStrings = line.text().replaceAll(STRING, "");
            Matcher other = OTHER.matcher(QUERY.matcher(line.text()).replaceAll(""));
            if (outsideStrings.matches("(GET|POST) .*")) {
                throw file.error(line.number(), "the file must hold only the body, without this request line");
            } else if (QUERY.matcher(outsideStrings).find()) {
                throw file.error(line.number(), "{{query}} must stand inside double quotes");
            } else if (other.find()) {
                throw file.error(line.number(), other.group() + " is unknown; the only placeholder is {{query}}");
            }
        }
        JsonValue json = file.json();
        if (!(json.node() instanceof ObjectNode body) || fill(body, "").equals(body)) {
            throw file.error("must be a search body with {{query}} in a string");
        }
        try {
            return new RequestTemplate(body);
        } catch (IllegalArgumentException e) {
            throw file.error(String.valueOf(e.getMessage()));
        }
    }

    /** With this option of the clause replaced. */
    public RequestTemplate option(String name, JsonNode value) {
        ObjectNode copy = body.deepCopy();
        clause(copy).set(name, value);
        return new RequestTemplate(copy);
    }

    public RequestTemplate option(String name, String value) {
        return option(name, TextNode.valueOf(value));
    }

    /** Always calls the reranker, and asks for the trace. */
    public RequestTemplate tracing() {
        return option("mode", "always").option("trace", BooleanNode.TRUE);
    }

    /** The body for a query. Quotes and backslashes in it stay text, as it is set into the parsed JSON. */
    public ObjectNode body(String query) {
        return (ObjectNode) fill(body, query);
    }

    /** What the reranker is asked for this query. */
    public String question(String query) {
        return clause(body(query)).path("query_text").asText();
    }

    @Override
    public String toString() {
        return body.toString();
    }

    /** Finds the clause, or adds it as the last rescorer. */
    private static ObjectNode clause(ObjectNode body) {
        JsonNode rescore = body.path("rescore");
        if (rescore.isMissingNode() || rescore.isNull() || (rescore.isObject() && !rescore.has("query"))) {
            return options(rescore.isObject() ? rescore : body.putObject("rescore"));
        }
        ArrayNode rescorers = rescore instanceof ArrayNode array
                ? array
                : body.putArray("rescore").add(rescore);
        for (JsonNode rescorer : rescorers) {
            if (rescorer.has(Clause.NAME)) {
                return options(rescorer);
            }
        }
        return options(rescorers.addObject());
    }

    private static ObjectNode options(JsonNode rescorer) {
        if (!rescorer.has(Clause.NAME)) {
            return ((ObjectNode) rescorer).putObject(Clause.NAME);
        }
        return (ObjectNode) new JsonValue(rescorer.get(Clause.NAME), "rescore.gaterr")
                .object()
                .node();
    }

    private static JsonNode fill(JsonNode json, String query) {
        if (json.isObject()) {
            ObjectNode filled = Json.object();
            json.properties().forEach(field -> filled.set(field.getKey(), fill(field.getValue(), query)));
            return filled;
        } else if (json.isArray()) {
            ArrayNode filled = Json.array();
            json.forEach(element -> filled.add(fill(element, query)));
            return filled;
        }
        return json.isTextual()
                ? TextNode.valueOf(QUERY.matcher(json.textValue()).replaceAll(Matcher.quoteReplacement(query)))
                : json;
    }
}
