package pelorus.console.http;

import java.io.IOException;
import java.net.BindException;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.console.keys.ConsoleKeys;
import pelorus.support.io.Failures;
import pelorus.support.io.Threads;

/**
 * Keeps a server at the address that it was last given. A busy port, or an address that is not up yet, never stops a
 * gateway.
 */
public final class ConsoleServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ConsoleServer.class);

    /** Gives the reply to a GET. */
    public interface Handler {
        HttpReply answer(URI request) throws IOException;
    }

    private final String name;
    private final Handler routes;
    private final Duration retryAfter;
    private Optional<ConsoleAddress> endpoint = Optional.empty();
    private @Nullable WebServer server;
    private @Nullable Thread retries;

    public ConsoleServer(String name, Handler routes, Duration retryAfter) {
        this.name = name;
        this.routes = routes;
        this.retryAfter = retryAfter;
    }

    /** Does nothing if the address is the same. Empty closes it. */
    public synchronized void moveTo(Optional<ConsoleAddress> next) {
        // In this order the first call needs no equals of a record, which Java takes long to set up.
        if (endpoint.equals(next)) {
            return;
        }
        close();
        endpoint = next;
        tryToOpen().ifPresent(reason -> {
            LOG.warn(
                    "{} cannot listen at {} ({}). The gateway goes on, and keeps trying; the keys under console. choose another place.",
                    name,
                    next.orElseThrow(),
                    reason);
            retries = Threads.daemon("console-retry", () -> Threads.untilInterrupted(this::keepTrying));
            retries.start();
        });
    }

    /** Empty while it waits for its port. */
    public synchronized Optional<String> url() {
        return Optional.ofNullable(server).map(open -> endpoint.orElseThrow().url(open.port()));
    }

    @Override
    public synchronized void close() {
        endpoint = Optional.empty();
        if (retries != null) {
            retries.interrupt();
        }
        if (server != null) {
            server.close();
            server = null;
        }
    }

    private void keepTrying() throws InterruptedException {
        do {
            Thread.sleep(retryAfter.toMillis());
        } while (tryToOpen().isPresent());
    }

    /** Returns why it failed, if it is worth trying again. */
    private synchronized Optional<String> tryToOpen() {
        try {
            if (endpoint.isPresent() && server == null) {
                server = open(endpoint.get());
                LOG.info("{} is at {}", name, url().orElseThrow());
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(Failures.reason(e));
        }
    }

    private WebServer open(ConsoleAddress place) throws IOException {
        try {
            return new WebServer(place, place.port().orElse(ConsoleKeys.USUAL_PORT), routes);
        } catch (BindException busy) {
            if (place.port().isPresent()) {
                throw busy;
            }
            return new WebServer(place, 0, routes);
        }
    }
}
