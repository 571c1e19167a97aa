// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static io.gaterr.it.Books.QUERY;
import static io.gaterr.it.SharedNode.API;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.cluster.Reply;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The routes of stored policies. */
class PoliciesIT {
    private static final String POLICIES = "/_plugins/_gaterr/policies";
    private static final String SEARCH = "{" + QUERY + ",'size':5,'rescore':{'gaterr':{'policy':'%s'}}}";

    @BeforeEach
    void reset() {
        Books.create(API, "books");
        SharedNode.reset();
    }

    @Test
    void aPolicyServesFromItsPutToItsDelete() {
        API.copyPolicy(Api.SKIPS, "mine");
        assertThat(API.search("/books/_search", SEARCH, "mine").route()).isEqualTo("distilled/gate_skipped");
        assertThat(API.get(POLICIES + "/mine")).isEqualTo(API.get(POLICIES + "/skips"));
        assertThat(API.get(POLICIES).at("/policies/mine/origin").asText()).isEqualTo("stored");

        API.copyPolicy(Api.INVOKES, "mine");
        assertThat(API.search("/books/_search", SEARCH, "mine").route()).isEqualTo("llm/gate_invoked");

        API.call("DELETE", POLICIES + "/mine", "");
        assertThat(API.send("POST", "/books/_search", SEARCH, "mine").status()).isEqualTo(400);
        assertThat(API.send("GET", POLICIES + "/mine", "").status()).isEqualTo(404);
        assertThat(API.send("DELETE", POLICIES + "/mine", "").status()).isEqualTo(404);
    }

    @Test
    void aShippedPolicyCanBeCoveredButNotDeleted() {
        JsonNode shipped = API.get(POLICIES + "/multi-hop");
        API.copyPolicy(Api.SKIPS, "multi-hop");
        assertThat(API.get(POLICIES + "/multi-hop")).isNotEqualTo(shipped);

        API.call("DELETE", POLICIES + "/multi-hop", "");
        Reply again = API.send("DELETE", POLICIES + "/multi-hop", "");

        assertThat(again.status()).isEqualTo(400);
        assertThat(again.body()).contains("is shipped with the plugin");
        assertThat(API.get(POLICIES + "/multi-hop")).isEqualTo(shipped);
    }

    static Stream<Arguments> brokenPolicies() {
        return Stream.of(
                broken("[version]", policy -> policy.put("version", 999).toString()),
                broken("[cells]", policy -> policy.without("cells").toString()),
                broken("JSON", policy -> policy.toString().substring(0, 1000)),
                broken(
                        "16 MB",
                        policy -> policy.put("padding", "x".repeat(16 << 20)).toString()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("brokenPolicies")
    void aBrokenPolicyIsRefusedWithTheCauseAndTheOldOneStays(String cause, Function<ObjectNode, String> damage) {
        Reply reply = API.cluster()
                .send("PUT", POLICIES + "/skips", damage.apply((ObjectNode) API.get(POLICIES + "/invokes")));

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.body()).contains("policy [skips] is refused", cause);
        assertThat(API.search("/books/_search", SEARCH, "skips").route()).isEqualTo("distilled/gate_skipped");
    }

    @Test
    void aBadNameIsRefused() {
        Reply reply = API.cluster()
                .send("PUT", POLICIES + "/_all", API.get(POLICIES + "/skips").toString());

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.body()).contains("[_all]");
    }

    @Test
    void theirIndexIsOutOfTheWayOfWildcards() {
        assertThat(API.get("/*/_settings").fieldNames())
                .toIterable()
                .contains("books")
                .noneMatch(name -> name.contains("gaterr-policies"));
    }

    private static Arguments broken(String cause, Function<ObjectNode, String> damage) {
        return Arguments.of(cause, damage);
    }
}
