// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import javax.net.ServerSocketFactory;
import javax.net.ssl.SSLContext;

/**
 * A chat and rerank endpoint on loopback. It is written on plain sockets, so that it can misbehave in any way and can
 * tell when a client hangs up.
 */
public final class FakeLlm implements AutoCloseable {
    public static final int PROMPT_TOKENS = 100;
    public static final int COMPLETION_TOKENS = 10;

    private final ServerSocket server;
    private final String scheme;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final Queue<FakeRequest> requests = new ConcurrentLinkedQueue<>();
    private final AtomicInteger calls = new AtomicInteger();
    private final AtomicInteger billed = new AtomicInteger();
    private final AtomicInteger waiting = new AtomicInteger();
    private final AtomicInteger aborted = new AtomicInteger();
    private volatile ToDoubleBiFunction<String, String> scorer = (question, line) -> 5;
    private volatile Function<FakeRequest, FakeReply> replies = request -> FakeReply.SCORES;
    private volatile Duration delay = Duration.ZERO;
    private volatile CountDownLatch gate = new CountDownLatch(0);

    public FakeLlm() {
        this(ServerSocketFactory.getDefault(), "http");
    }

    public FakeLlm(SSLContext tls) {
        this(tls.getServerSocketFactory(), "https");
    }

    private FakeLlm(ServerSocketFactory factory, String scheme) {
        try {
            this.server = factory.createServerSocket(0, 1024, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        this.scheme = scheme;
        threads.execute(this::accept);
    }

    public String url() {
        return scheme + "://127.0.0.1:" + port() + "/v1";
    }

    public int port() {
        return server.getLocalPort();
    }

    /** Scores by the question and a passage's line, which is {@code title: text}. */
    public FakeLlm scoreBy(ToDoubleBiFunction<String, String> scorer) {
        this.scorer = scorer;
        return this;
    }

    public FakeLlm reply(FakeReply reply) {
        return replyBy(request -> reply);
    }

    public FakeLlm replyBy(Function<FakeRequest, FakeReply> replies) {
        this.replies = replies;
        return this;
    }

    /** Gives these replies, and scores from then on. */
    public FakeLlm replyFirst(FakeReply... first) {
        Queue<FakeReply> left = new ConcurrentLinkedQueue<>(List.of(first));
        return replyBy(request -> requireNonNullElse(left.poll(), FakeReply.SCORES));
    }

    public FakeLlm delay(Duration delay) {
        this.delay = delay;
        return this;
    }

    /** Keeps every call waiting until {@link #release}. */
    public void hold() {
        gate = new CountDownLatch(1);
    }

    public void release() {
        gate.countDown();
    }

    /** Back to prompt, sound replies and counts of zero. The scorer stays. */
    public void reset() {
        release();
        reply(FakeReply.SCORES).delay(Duration.ZERO);
        requests.clear();
        List.of(calls, billed, aborted).forEach(count -> count.set(0));
    }

    public int calls() {
        return calls.get();
    }

    public long promptTokens() {
        return (long) billed.get() * PROMPT_TOKENS;
    }

    public long completionTokens() {
        return (long) billed.get() * COMPLETION_TOKENS;
    }

    /** Calls that are held, delayed or hung right now. */
    public int waiting() {
        return waiting.get();
    }

    /** Calls whose client hung up before the reply was over. */
    public int aborted() {
        return aborted.get();
    }

    public int openConnections() {
        return sockets.size();
    }

    /** The first thousand. */
    public List<FakeRequest> requests() {
        return List.copyOf(requests);
    }

    public List<String> prompts() {
        return requests.stream().map(FakeRequest::prompt).toList();
    }

    /** Waits for something that another thread brings about, and fails if it never comes. */
    public static void await(BooleanSupplier condition) {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > end) {
                throw new AssertionError("the condition never held");
            }
            LockSupport.parkNanos(2_000_000);
        }
    }

    @Override
    public void close() {
        try {
            server.close();
            for (Socket socket : sockets) {
                socket.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        threads.shutdownNow();
    }

    private void accept() {
        try {
            while (true) {
                Socket socket = server.accept();
                sockets.add(socket);
                threads.execute(() -> serve(socket));
            }
        } catch (IOException | RejectedExecutionException closed) {
            threads.shutdown();
        }
    }

    private void serve(Socket socket) {
        boolean replying = false;
        try (socket) {
            socket.setTcpNoDelay(true);
            InputStream in = new BufferedInputStream(socket.getInputStream());
            while (!socket.isClosed()) {
                FakeRequest request = FakeRequest.read(in);
                if (calls.incrementAndGet() <= 1000) {
                    requests.add(request);
                }
                replying = true;
                FakeReply reply = replies.apply(request);
                linger(socket, reply == FakeReply.HANG);
                reply.write(socket, () -> request.answer(scorer), billed::incrementAndGet);
                replying = false;
            }
        } catch (IOException | InterruptedException e) {
            aborted.addAndGet(replying ? 1 : 0);
        } finally {
            sockets.remove(socket);
        }
    }

    private void linger(Socket socket, boolean forEver) throws IOException, InterruptedException {
        CountDownLatch held = gate;
        long end = System.nanoTime() + delay.toNanos();
        waiting.incrementAndGet();
        try {
            while (forEver || held.getCount() > 0 || System.nanoTime() < end) {
                long millis = forEver || held.getCount() > 0 ? 100 : (end - System.nanoTime()) / 1_000_000;
                socket.setSoTimeout((int) Math.max(1, millis));
                if (hungUp(socket)) {
                    throw new EOFException();
                }
            }
            socket.setSoTimeout(0);
        } finally {
            waiting.decrementAndGet();
        }
    }

    private static boolean hungUp(Socket socket) throws IOException {
        try {
            return socket.getInputStream().read() < 0;
        } catch (SocketTimeoutException e) {
            return false;
        }
    }
}
