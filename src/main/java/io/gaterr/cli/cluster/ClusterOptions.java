// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.cluster;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that reaches the user's cluster. Credentials come only from the environment. */
public final class ClusterOptions {
    static final String USER = "OPENSEARCH_USERNAME";
    static final String PASSWORD = "OPENSEARCH_PASSWORD";

    private final Map<String, String> environment;

    @Option(
            names = "--url",
            paramLabel = "URL",
            defaultValue = "${env:OPENSEARCH_URL:-http://localhost:9200}",
            description = "The cluster. Default: OPENSEARCH_URL, else http://localhost:9200. For basic auth, set "
                    + USER + " and " + PASSWORD + ".")
    private String url;

    @Option(
            names = "--ca-cert",
            paramLabel = "FILE",
            defaultValue = "${env:OPENSEARCH_CA_CERT}",
            description = "The certificate of a private CA, as PEM. Default: OPENSEARCH_CA_CERT.")
    private @Nullable Path caCert;

    public ClusterOptions() {
        this(System.getenv());
    }

    ClusterOptions(Map<String, String> environment) {
        this.environment = environment;
    }

    public Cluster connect() throws IOException {
        Cluster cluster = Cluster.at(parse(url.strip()));
        if (caCert != null) {
            cluster = cluster.trusting(caCert);
        }
        String user = environment.getOrDefault(USER, "");
        String password = environment.getOrDefault(PASSWORD, "");
        if (user.isEmpty() != password.isEmpty()) {
            throw new IllegalArgumentException("set both " + USER + " and " + PASSWORD + ", or neither");
        }
        return user.isEmpty() ? cluster : cluster.as(user, password);
    }

    private static URI parse(String url) {
        if (url.contains("@")) {
            throw new IllegalArgumentException(
                    "--url must not hold credentials, which other users could see: set " + USER + " and " + PASSWORD);
        }
        if (!url.matches("https?://[^/?#\\s]+(/[^?#\\s]*)?")) {
            throw new IllegalArgumentException("--url must be like https://host:9200, but is [" + url + "]");
        }
        return URI.create(url);
    }
}
