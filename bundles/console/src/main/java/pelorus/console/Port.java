package pelorus.console;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import pelorus.console.http.ConsoleAddress;
import pelorus.console.http.ConsoleServer;
import pelorus.console.http.HttpReply;

/** A server that moves only when its address changes. */
final class Port {
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);

    private final String name;
    private final Function<URI, HttpReply> routes;
    private Optional<ConsoleAddress> endpoint = Optional.empty();
    private Optional<ConsoleServer> listening = Optional.empty();

    Port(String name, Function<URI, HttpReply> routes) {
        this.name = name;
        this.routes = routes;
    }

    /** Empty closes it. */
    void moveTo(Optional<ConsoleAddress> next) {
        // In this order the first call needs no equals of a record, which Java takes long to set up.
        if (!endpoint.equals(next)) {
            listening.ifPresent(ConsoleServer::close);
            endpoint = next;
            listening = next.map(place -> ConsoleServer.start(name, place, routes, RETRY_AFTER));
        }
    }
}
