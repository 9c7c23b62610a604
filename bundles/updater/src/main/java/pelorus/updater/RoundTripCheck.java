package pelorus.updater;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongSupplier;
import pelorus.api.link.Link;
import pelorus.protocol.update.Chunk;

/**
 * Proves that commands still arrive, by sending one to this gateway through the broker. A connection alone does not: a
 * broker grants subscriptions that its access rules then starve. Nothing is sent unless someone asks for the fault.
 */
final class RoundTripCheck {

    private final LongSupplier nanoClock;
    private final RateLimiter calls;
    private volatile byte[] call = {};
    private volatile byte[] heard = {0};

    RoundTripCheck(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        calls = new RateLimiter(3, Duration.ofMillis(250), nanoClock);
        doubt();
    }

    /** The connection has changed, so earlier echoes prove nothing. */
    void doubt() {
        call = Long.toString(nanoClock.getAsLong()).getBytes(US_ASCII);
    }

    void hear(byte[] payload) {
        if (Arrays.equals(payload, call)) {
            heard = payload;
        }
    }

    synchronized Optional<String> fault(Optional<Link> link) {
        if (link.isEmpty() || !link.get().state().connected()) {
            return link.flatMap(away -> away.state().fault()).or(() -> Optional.of("The broker is not connected."));
        }
        if (Arrays.equals(heard, call)) {
            return Optional.empty();
        }
        if (calls.take()) {
            link.get().send(Chunk.ECHO_TOPIC, call, false);
        }
        return Optional.of(
                "Commands do not reach the gateway. Check that the broker lets it use " + Chunk.ECHO_TOPIC + ".");
    }
}
