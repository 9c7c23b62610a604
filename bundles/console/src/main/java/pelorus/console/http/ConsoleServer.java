package pelorus.console.http;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.console.keys.ConsoleKeys;
import pelorus.support.io.Failures;
import pelorus.support.io.Threads;

/**
 * The JDK's server at one address, with bounds on its threads, its connections and the time that a client may take. A busy
 * port, or an address that is not up yet, never stops a gateway: the server keeps trying until it is closed.
 */
public final class ConsoleServer implements AutoCloseable {
    static final String POLICY = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static final Logger LOG = LoggerFactory.getLogger(ConsoleServer.class);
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

    /** Gives the reply to a GET. */
    public interface Handler {
        HttpReply answer(URI request) throws IOException;
    }

    public final ConsoleAddress address;
    private final String name;
    private final Handler routes;
    private final Duration retryAfter;
    // With every thread taken, the pool refuses a request and the server closes its connection.
    private final ExecutorService workers = new ThreadPoolExecutor(
            0,
            MAX_THREADS,
            THREAD_IDLE_S,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            work -> Threads.daemon("console", work));
    private final ScheduledThreadPoolExecutor alarms =
            new ScheduledThreadPoolExecutor(1, work -> Threads.daemon("console-alarm", work));
    private @Nullable HttpServer server;

    public ConsoleServer(String name, ConsoleAddress address, Handler routes, Duration retryAfter) {
        this.name = name;
        this.address = address;
        this.routes = routes;
        this.retryAfter = retryAfter;
        alarms.setRemoveOnCancelPolicy(true);
        JDK_LIMITS.forEach(System.getProperties()::putIfAbsent);
        open(true);
    }

    /** Empty while it waits for its port. */
    public synchronized Optional<String> url() {
        return Optional.ofNullable(server)
                .map(open -> address.url(open.getAddress().getPort()));
    }

    @Override
    public synchronized void close() {
        if (server != null) {
            server.stop(0);
            server = null;
        }
        workers.shutdownNow();
        alarms.shutdownNow();
        Threads.untilInterrupted(() -> workers.awaitTermination(STOP_PATIENCE_S, TimeUnit.SECONDS));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // closing ends the tries
    private synchronized void open(boolean firstTry) {
        if (alarms.isShutdown()) {
            return;
        }
        try {
            server = bind(address.port().orElse(ConsoleKeys.USUAL_PORT));
            server.setExecutor(workers);
            server.createContext("/", this::serve);
            server.start();
            LOG.info("{} is at {}", name, url().orElseThrow());
        } catch (IOException e) {
            if (firstTry) {
                LOG.warn(
                        "{} cannot listen at {} ({}). The gateway goes on, and keeps trying; the keys under console. choose another place.",
                        name,
                        address,
                        Failures.reason(e));
            }
            alarms.schedule(() -> open(false), retryAfter.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    /** Where the user chose no port, any will do if this one is busy. */
    private HttpServer bind(int port) throws IOException {
        try {
            // The JDK's server leaves its socket open when it cannot bind, which repeated tries would add up.
            new ServerSocket(port, 0, address.address()).close();
            return HttpServer.create(new InetSocketAddress(address.address(), port), 0);
        } catch (BindException busy) {
            if (address.port().isPresent() || port == 0) {
                throw busy;
            }
            return bind(0);
        }
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            HttpReply reply =
                    new Access(address).refusal(exchange.getRequestHeaders()).orElseGet(() -> answer(exchange));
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
            LOG.error("The console could not answer.", e);
            return HttpReply.refusal(500, "The console could not answer. The gateway's log says why.");
        }
    }
}
