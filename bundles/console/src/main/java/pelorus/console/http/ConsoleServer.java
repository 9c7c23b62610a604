package pelorus.console.http;

import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.console.keys.ConsoleKeys;
import pelorus.support.io.Failures;
import pelorus.support.io.Threads;

/** Gets the server onto its endpoint. A busy port, or an address that is not up yet, never stops a gateway. */
public final class ConsoleServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ConsoleServer.class);

    private final String name;
    private final ConsoleAddress endpoint;
    private final Function<URI, HttpReply> routes;
    private @Nullable WebServer server;
    private @Nullable Thread retries;
    private boolean closed;

    private ConsoleServer(String name, ConsoleAddress endpoint, Function<URI, HttpReply> routes) {
        this.name = name;
        this.endpoint = endpoint;
        this.routes = routes;
    }

    public static ConsoleServer start(ConsoleAddress endpoint, Function<URI, HttpReply> routes, Duration retryAfter) {
        return start("The console", endpoint, routes, retryAfter);
    }

    public static ConsoleServer start(
            String name, ConsoleAddress endpoint, Function<URI, HttpReply> routes, Duration retryAfter) {
        ConsoleServer listening = new ConsoleServer(name, endpoint, routes);
        listening.tryToOpen().ifPresent(reason -> {
            LOG.warn(
                    "{} cannot listen at {} ({}). The gateway goes on, and keeps trying; the keys under console. choose another place.",
                    name,
                    endpoint,
                    reason);
            listening.keepTrying(retryAfter);
        });
        return listening;
    }

    /** Empty while it waits for its port. */
    public synchronized Optional<String> url() {
        return Optional.ofNullable(server).map(open -> endpoint.url(open.port()));
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (retries != null) {
            retries.interrupt();
        }
        if (server != null) {
            server.close();
            server = null;
        }
    }

    /** Returns why it failed, if it is worth trying again. */
    private synchronized Optional<String> tryToOpen() {
        if (closed) {
            return Optional.empty();
        }
        try {
            server = open();
            LOG.info("{} is at {}", name, endpoint.url(server.port()));
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(Failures.reason(e));
        }
    }

    private WebServer open() throws IOException {
        if (endpoint.port().isPresent()) {
            return open(endpoint.port().get());
        }
        try {
            return open(ConsoleKeys.USUAL_PORT);
        } catch (BindException busy) {
            return open(0);
        }
    }

    private WebServer open(int port) throws IOException {
        return new WebServer(new InetSocketAddress(endpoint.address(), port), new Access(endpoint), routes);
    }

    private synchronized void keepTrying(Duration retryAfter) {
        retries = Threads.daemon(
                "console-retry",
                () -> Threads.untilInterrupted(() -> {
                    do {
                        Thread.sleep(retryAfter.toMillis());
                    } while (tryToOpen().isPresent());
                }));
        retries.start();
    }
}
