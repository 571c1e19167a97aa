// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank.http;

import static java.util.Objects.requireNonNull;

import io.gaterr.rerank.Transport;
import java.net.http.HttpClient;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The node's HTTP clients: one for each network in use, started on first need, on a few threads that they share. */
public final class HttpClients implements AutoCloseable {
    private static final int THREADS = 4;

    private final Map<Network, HttpClient> clients = new HashMap<>();
    private final ThreadPoolExecutor threads;

    /** @param factory its threads open the sockets, so they need the right to */
    public HttpClients(ThreadFactory factory) {
        // A client does not survive a rejected task, so the queue has no bound but the calls in flight.
        threads = new ThreadPoolExecutor(
                THREADS,
                THREADS,
                1,
                TimeUnit.MINUTES,
                new LinkedBlockingQueue<>(),
                factory,
                (task, pool) -> task.run());
        threads.allowCoreThreadTimeOut(true);
    }

    public Transport transport(Address address) {
        return new HttpTransport(address, this, threads);
    }

    /** Lets the clients of networks that none of these use finish their calls and end. */
    public synchronized void retain(List<Transport> transports) {
        List<Network> inUse = transports.stream()
                .filter(HttpTransport.class::isInstance)
                .map(transport -> ((HttpTransport) transport).address().network())
                .toList();
        for (Network unused : Set.copyOf(clients.keySet())) {
            if (!inUse.contains(unused)) {
                stop(requireNonNull(clients.remove(unused)), "shutdown");
            }
        }
    }

    @Override
    public synchronized void close() {
        clients.values().forEach(client -> stop(client, "shutdownNow"));
        clients.clear();
        threads.shutdown();
    }

    synchronized HttpClient client(Network network) {
        if (threads.isShutdown()) {
            throw new RejectedExecutionException("the node is closing");
        }
        return clients.computeIfAbsent(network, key -> key.connect(threads));
    }

    /** These methods came with Java 21. Before it, a client ends its thread and sockets once it is collected. */
    private static void stop(HttpClient client, String method) {
        if (client instanceof AutoCloseable) {
            try {
                HttpClient.class.getMethod(method).invoke(client);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("cannot stop an HTTP client", e);
            }
        }
    }
}
