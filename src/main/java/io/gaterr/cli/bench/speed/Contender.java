// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.cli.cluster.Cluster;
import io.gaterr.cli.data.PassageIndex;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.function.Function;

/** One way to answer a query. */
record Contender(String name, Function<String, Runnable> prepare) {

    /**
     * Searches, with a client that adds less time of its own than {@link Cluster}'s, which would flatter each ratio.
     */
    static Contender searching(String name, PassageIndex index, Function<String, ObjectNode> body) {
        URI url = index.cluster().url().resolve("/" + index.name() + "/_search");
        return new Contender(name, query -> {
            byte[] bytes = body.apply(query).toString().getBytes(UTF_8);
            return () -> post(url, bytes);
        });
    }

    /** In nanoseconds, without the time that it takes to write the request. */
    long time(String query) {
        Runnable work = prepare.apply(query);
        long start = System.nanoTime();
        work.run();
        return System.nanoTime() - start;
    }

    private static void post(URI url, byte[] body) {
        try {
            HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
            connection.setRequestProperty("Content-Type", "application/json");
            connection.setDoOutput(true);
            connection.getOutputStream().write(body);
            try (InputStream answer = connection.getInputStream()) {
                answer.transferTo(OutputStream.nullOutputStream());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
