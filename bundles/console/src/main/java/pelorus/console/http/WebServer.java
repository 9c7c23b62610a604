package pelorus.console.http;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;
import pelorus.support.io.Threads;

/** The JDK's server, with bounds on its threads, its connections and the time that a client may take. */
final class WebServer implements AutoCloseable {
    static final String POLICY = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static final int MAX_THREADS = 16;
    private static final int THREAD_IDLE_S = 10;
    private static final int STOP_PATIENCE_S = 5;

    /** For each piece of an answer. The JDK's own limit is for the whole, and would end live audio. */
    private static final int WRITE_PATIENCE_S = 20;

    /** The JDK takes these only from system properties, and only once. Times are in seconds. */
    private static final Map<String, String> JDK_LIMITS = Map.of(
            "jdk.httpserver.maxConnections", "64",
            "sun.net.httpserver.maxReqHeaderSize", "16384",
            "sun.net.httpserver.maxReqTime", "10",
            "sun.net.httpserver.nodelay", "true");

    private static final Map<String, String> ON_EVERY_REPLY = Map.of(
            "Cache-Control", "no-store",
            "X-Content-Type-Options", "nosniff",
            "Content-Security-Policy", POLICY);

    private final HttpServer server;
    private final ExecutorService workers;
    private final ScheduledThreadPoolExecutor alarms =
            new ScheduledThreadPoolExecutor(1, work -> Threads.daemon("console-alarm", work));
    private final Access access;
    private final ConsoleServer.Handler routes;

    WebServer(ConsoleAddress endpoint, int port, ConsoleServer.Handler routes) throws IOException {
        this.routes = routes;
        access = new Access(endpoint);
        InetSocketAddress address = new InetSocketAddress(endpoint.address(), port);
        JDK_LIMITS.forEach(System.getProperties()::putIfAbsent);
        requireFree(address);
        server = HttpServer.create(address, 0);
        // With every thread taken, the pool refuses a request and the server closes its connection.
        workers = new ThreadPoolExecutor(
                0,
                MAX_THREADS,
                THREAD_IDLE_S,
                TimeUnit.SECONDS,
                new SynchronousQueue<>(),
                work -> Threads.daemon("console", work));
        alarms.setRemoveOnCancelPolicy(true);
        server.setExecutor(workers);
        server.createContext("/", this::serve);
        server.start();
    }

    int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        workers.shutdownNow();
        alarms.shutdownNow();
        Threads.untilInterrupted(() -> workers.awaitTermination(STOP_PATIENCE_S, TimeUnit.SECONDS));
    }

    /** The JDK's server leaves its socket open when it cannot bind, which repeated tries would add up. */
    private static void requireFree(InetSocketAddress address) throws IOException {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(address);
        }
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            HttpReply reply = access.refusal(exchange.getRequestHeaders()).orElseGet(() -> answer(exchange));
            Headers headers = exchange.getResponseHeaders();
            ON_EVERY_REPLY.forEach(headers::set);
            reply.headers().forEach(headers::set);
            boolean headOnly = exchange.getRequestMethod().equals("HEAD");
            try (InputStream body = reply.body()) {
                withinPatience(() -> exchange.sendResponseHeaders(reply.status(), headOnly ? -1 : reply.length()));
                byte[] piece = new byte[8 << 10];
                for (int read = headOnly ? -1 : body.read(piece); read >= 0; read = body.read(piece)) {
                    int count = read;
                    withinPatience(() -> {
                        exchange.getResponseBody().write(piece, 0, count);
                        exchange.getResponseBody().flush();
                    });
                }
            }
        }
    }

    /** An interrupt closes the socket of a client that does not read. */
    private void withinPatience(Write write) throws IOException {
        Future<?> alarm = alarms.schedule(Thread.currentThread()::interrupt, WRITE_PATIENCE_S, TimeUnit.SECONDS);
        try {
            write.run();
        } finally {
            alarm.cancel(false);
        }
    }

    private interface Write {
        void run() throws IOException;
    }

    private HttpReply answer(HttpExchange exchange) {
        if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
            return HttpReply.refusal(405, "The console is read-only. Use GET.", "Allow", "GET, HEAD");
        }
        try {
            return routes.answer(exchange.getRequestURI());
        } catch (IOException | RuntimeException e) {
            LoggerFactory.getLogger(WebServer.class).error("The console could not answer.", e);
            return HttpReply.refusal(500, "The console could not answer. The gateway's log says why.");
        }
    }
}
