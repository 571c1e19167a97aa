// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gaterr.opensearch.compat.Privileged;
import io.gaterr.rerank.RerankerConfig;
import io.gaterr.rerank.http.Address;
import io.gaterr.rerank.http.Network;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.settings.Settings;

/** Reads the settings that say how to reach an HTTP endpoint. Its checks give the same answer on every node. */
final class HttpSettings {
    private static final String AUTHORIZATION = "Authorization";
    private static final String PEM = "-----BEGIN";

    private final Options options;
    private final @Nullable URI url;
    private final @Nullable InetSocketAddress proxy;
    private final Map<String, String> headers = new HashMap<>();
    private final String ca;

    HttpSettings(Options options, RerankerConfig.Api api) {
        this.options = options;
        this.url = uri("url", UnaryOperator.identity())
                .map(base -> endpoint(base, api))
                .orElse(null);
        this.proxy = uri("proxy", text -> text.contains("://") ? text : "http://" + text)
                .map(this::proxy)
                .orElse(null);
        options.require(options.text("headers").isEmpty(), "headers", "must be an object of names and values");
        Settings given = options.values().getByPrefix("headers.");
        given.keySet().forEach(name -> put(headers, name, given.get(name), "headers." + name));
        options.text("api_key_header").ifPresent(name -> put(new HashMap<>(), name, "key", "api_key_header"));
        this.ca = options.text("ca").orElse("").strip();
        options.require(
                ca.contains(PEM)
                        ? !Network.certificates(ca.getBytes(UTF_8)).isEmpty()
                        : !ca.matches("(?s)[/\\\\].*|.*(\\.\\.|[:\\p{Cc}]).*"),
                "ca",
                "must be PEM certificates, or the relative path of such a file in the config folder");
    }

    /**
     * Adds what only this node knows. Empty without a URL.
     *
     * @throws IllegalArgumentException if its keystore or its CA file is at fault
     */
    Optional<Address> resolve(Secrets secrets, Path configDir) {
        if (url == null) {
            return Optional.empty();
        }
        Map<String, String> all = new HashMap<>(headers);
        String keyHeader = options.text("api_key_header").orElse(isAzure(url) ? "api-key" : AUTHORIZATION);
        String scheme = keyHeader.equalsIgnoreCase(AUTHORIZATION) ? "Bearer " : "";
        secrets.apiKey(options.name()).ifPresent(key -> put(all, keyHeader, scheme + key, "api_key"));
        secrets.headers(options.name()).forEach((name, value) -> put(all, name, value, "secret_headers." + name));
        return Optional.of(new Address(url, Map.copyOf(all), new Network(authorities(configDir), proxy)));
    }

    private Optional<URI> uri(String key, UnaryOperator<String> complete) {
        String expected =
                "must be an http or https URL, such as http://127.0.0.1:8000" + (key.equals("url") ? "/v1" : "");
        Optional<URI> parsed = options.parse(key, text -> URI.create(complete.apply(text)), expected);
        parsed.ifPresent(uri -> {
            boolean web = String.valueOf(uri.getScheme()).matches("(?i)https?");
            options.require(web && uri.getHost() != null && uri.getPort() <= 65_535, key, expected);
            options.require(uri.getRawUserInfo() == null, key, "cannot hold credentials: they belong in the keystore");
        });
        return parsed;
    }

    private InetSocketAddress proxy(URI uri) {
        options.require(uri.getScheme().equals("http") && uri.getPort() > 0, "proxy", "must be http://host:port");
        return InetSocketAddress.createUnresolved(uri.getHost(), uri.getPort());
    }

    private static URI endpoint(URI base, RerankerConfig.Api api) {
        String route = api == RerankerConfig.Api.CHAT ? "/chat/completions" : "/rerank";
        String path = base.getRawPath().replaceAll("/+$", "");
        return URI.create(
                base.getScheme() + "://" + base.getRawAuthority() + (path.endsWith(route) ? path : path + route)
                        + (base.getRawQuery() == null ? "" : "?" + base.getRawQuery()));
    }

    private static boolean isAzure(URI url) {
        return url.getHost().endsWith(".azure.com")
                || String.valueOf(url.getRawQuery()).contains("api-version=");
    }

    private void put(Map<String, String> target, String name, String value, String key) {
        try {
            HttpRequest.newBuilder().header(name, value);
        } catch (IllegalArgumentException e) {
            throw options.error(key, "cannot be sent as an HTTP header");
        }
        target.keySet().removeIf(name::equalsIgnoreCase);
        target.put(name, value);
    }

    private List<X509Certificate> authorities(Path configDir) {
        if (ca.isEmpty() || ca.contains(PEM)) {
            return Network.certificates(ca.getBytes(UTF_8));
        }
        List<X509Certificate> found = Privileged.get(() -> {
            try {
                return Network.certificates(Files.readAllBytes(configDir.resolve(ca)));
            } catch (IOException | SecurityException e) {
                throw options.error("ca", "names no readable file in this node's config folder");
            }
        });
        options.require(!found.isEmpty(), "ca", "names a file that holds no certificate");
        return found;
    }
}
