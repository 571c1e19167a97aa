// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import io.gaterr.rerank.FakeLlm;
import io.gaterr.rerank.FakeTls;
import io.gaterr.rerank.RerankerCase;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opensearch.ExceptionsHelper;

class ConfiguredRerankersTest extends RerankerCase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            type             | 'SECRET'
            function         | 'SECRET'
            url              | 'SECRET'
            url              | 'ftp://127.0.0.1/SECRET'
            url              | 'http://127.0.0.1/a b?key=SECRET'
            url              | 'http://user:SECRET@127.0.0.1/'
            url              | 'http://127.0.0.1:99999/'
            url.extra        | 'SECRET'
            proxy            | 'user:SECRET@127.0.0.1:1'
            proxy            | '127.0.0.1'
            prompt           | 'v3'
            prompt           | '{{query}} {{passages}} {{other}}'
            body             | '[1]'
            body             | '{SECRET'
            body             | {'stream':true}
            headers          | 'SECRET'
            headers.Host     | 'SECRET'
            headers.X-Key    | 'SECRET\\n'
            api_key_header   | 'a b'
            api_key          | 'SECRET'
            ca               | '../outside.pem'
            ca               | '-----BEGIN SECRET'
            timeout          | 5
            timeout          | '0s'
            timeout          | '9999999999999999d'
            max_chars        | 0
            max_in_flight    | 1.5
            price.prompt     | -1
            price.call       | 'NaN'
            max_usd_per_hour | 5
            """)
    void anInvalidSettingIsRefusedByNameAndNotQuoted(String key, String value) {
        assertThatThrownBy(() -> node.put("{'%s':%s}", key, value))
                .hasMessageContaining("[plugins.gaterr.reranker.default." + key + "]")
                .satisfies(
                        error -> assertThat(ExceptionsHelper.stackTrace(error)).doesNotContain("SECRET"));
        node.scored("Who?");
    }

    @Test
    void removedSettingsReturnToTheirDefaultsAndSpendOutlivesThem() {
        node.put("{'timeout':'1s'}").scored("Who?");
        assertThat(node.put("{'timeout':null}").reranker().timeout()).hasSeconds(5);
        assertThat(node.put("{'url':null}").rerankers.names()).isEmpty();
        assertThat(node.put("{'*':null}").rerankers.health()).isEmpty();
        assertThat(node.rerankers.spend().calls()).isOne();
    }

    @Test
    void keysAndHeadersAreSentAndRotate() {
        node.put("{'headers':{'X-Team':'search','authorization':'old'}}");
        node.keystore(Map.of("api_key", "one\n", "secret_headers.X-Token", "t"));
        node.scored("a");
        assertThat(lastRequest().headers())
                .containsAllEntriesOf(Map.of("authorization", "Bearer one", "x-team", "search", "x-token", "t"));
        node.keystore(Map.of("api_key", "two"));
        node.put("{'api_key_header':'X-Key','headers.authorization':null}").scored("b");
        assertThat(lastRequest().headers())
                .containsEntry("x-key", "two")
                .doesNotContainKeys("x-token", "authorization");
    }

    @Test
    void aReloadThatChangesNothingKeepsTheCache() {
        node.scored("Who?");
        node.keystore(Map.of());
        assertThat(node.scored("Who?").cached()).isTrue();
    }

    @Test
    void aKeyThatCannotBeSentIsNamedAndNotQuoted() {
        node.keystore(Map.of("api_key", "SEC\nRET"));
        assertThat(node.failed("Who?").detail()).contains("api_key").doesNotContain("SEC");
    }

    @Test
    void aPrivateAuthorityIsTrustedOnlyWhenNamedAndOnlyForItsHost() throws Exception {
        FakeTls tls = FakeTls.create(configDir);
        try (FakeLlm secure = new FakeLlm(tls.server())) {
            assertThat(node.put("{'url':'%s'}", secure.url()).failed("Who?").detail())
                    .contains("certificate");
            assertThat(node.put("{'ca':'ca.pem'}").failed("Who?").detail()).contains("no readable file");
            assertThat(node.rerankers.spend().calls()).isZero();

            Files.writeString(configDir.resolve("ca.pem"), tls.pem());
            node.keystore(Map.of());
            node.scored("from a file");
            node.put("{'ca':%s}", TextNode.valueOf(tls.pem())).scored("from the setting");
            node.put("{'url':'%s'}", secure.url().replace("127.0.0.1", "localhost"));
            assertThat(node.failed("Who?").detail()).contains("certificate");
        }
    }

    @Test
    void aChangeOfProxyOrAClosingNodeLeavesNoConnectionOpen() {
        try (FakeLlm proxy = new FakeLlm()) {
            node.scored("direct");
            node.put("{'proxy':'127.0.0.1:%d'}", proxy.port()).scored("proxied");
            assertThat(proxy.requests().get(0).target()).isEqualTo(llm.url() + "/chat/completions");
            assertThat(llm.calls()).isOne();
            awaitNoConnection(llm);
            node.close();
            awaitNoConnection(proxy);
        }
    }

    /** Java 17 closes a client only when it collects it. */
    private static void awaitNoConnection(FakeLlm server) {
        FakeLlm.await(() -> {
            System.gc();
            return server.openConnections() == 0;
        });
    }
}
