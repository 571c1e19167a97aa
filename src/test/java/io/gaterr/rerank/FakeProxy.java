// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP proxy that tunnels every {@code CONNECT} to one port on loopback. */
public final class FakeProxy implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<FakeRequest> tunnels = new CopyOnWriteArrayList<>();

    public FakeProxy(int targetPort) throws IOException {
        inBackground(() -> {
            while (true) {
                Socket client = server.accept();
                tunnels.add(FakeRequest.read(client.getInputStream()));
                Socket target = new Socket(InetAddress.getLoopbackAddress(), targetPort);
                client.getOutputStream().write("HTTP/1.1 200 OK\r\n\r\n".getBytes(UTF_8));
                inBackground(() -> pipe(client, target));
                inBackground(() -> pipe(target, client));
            }
        });
    }

    public String address() {
        return "127.0.0.1:" + server.getLocalPort();
    }

    public List<FakeRequest> tunnels() {
        return tunnels;
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdown();
    }

    private static long pipe(Socket from, Socket to) throws IOException {
        try (to) {
            return from.getInputStream().transferTo(to.getOutputStream());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each task ends when its socket closes.
    private void inBackground(Callable<Long> task) {
        threads.submit(task);
    }
}
