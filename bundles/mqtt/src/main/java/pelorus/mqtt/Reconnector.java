package pelorus.mqtt;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.protocol.client.MqttConnection;

/** Keeps trying for a connection with one set of settings, and knows why there is none. One thread drives it. */
final class Reconnector {
    private static final Logger LOG = LoggerFactory.getLogger(Reconnector.class);

    final LinkSettings settings;
    private final Function<LinkSettings, MqttConnection> connections;
    private final LongSupplier nanoClock;
    private final Retries retries = new Retries();
    private volatile @Nullable MqttConnection connection;
    private volatile String fault;
    private boolean everDialled;
    private boolean wasUp;
    private long sinceNanos;
    private long nextAttemptNanos;
    private String logged = "";

    /** {@code connections} makes one that is not yet open, or throws {@link BadInputException}. */
    Reconnector(LinkSettings settings, Function<LinkSettings, MqttConnection> connections, LongSupplier nanoClock) {
        this.settings = settings;
        this.connections = connections;
        this.nanoClock = nanoClock;
        fault = "Not yet connected to " + settings.broker() + ".";
        nextAttemptNanos = nanoClock.getAsLong();
    }

    /** Takes the next step, without waiting for the network. */
    void advance() {
        long nowNanos = nanoClock.getAsLong();
        MqttConnection current = connection;
        if (current == null) {
            if (nowNanos - nextAttemptNanos >= 0) {
                dial(nowNanos);
            }
        } else if (current.failure().isPresent()) {
            giveUp(current, current.failure().get());
        } else if (current.isUp() && !wasUp) {
            wasUp = true;
            sinceNanos = nowNanos;
            if (!retries.keepsDropping()) {
                logged = "";
                LOG.info("Connected to {} as {}.", settings.broker(), settings.clientId());
            }
        } else if (wasUp && nowNanos - sinceNanos > Retries.STEADY.toNanos()) {
            retries.steady();
        } else if (!wasUp && nowNanos - sinceNanos > MqttConnection.GREETING_TIMEOUT.toNanos()) {
            current.fail("it does not answer");
        }
    }

    /** Any thread may ask. */
    Optional<MqttConnection> connection() {
        return Optional.ofNullable(connection).filter(MqttConnection::isUp);
    }

    /** Any thread may ask. */
    Optional<String> fault() {
        return connection().isPresent() ? Optional.empty() : Optional.of(fault);
    }

    /** What is worth telling subscribers in the moments when there is a connection. */
    Optional<String> warning() {
        return retries.keepsDropping()
                ? Optional.of("The broker " + settings.broker()
                        + " keeps ending the connection. Another client may be using the id " + settings.clientId()
                        + ": give each gateway its own gateway.id. The broker's log tells more.")
                : Optional.empty();
    }

    void leave() {
        MqttConnection current = connection;
        connection = null;
        if (current != null) {
            current.leave();
        }
    }

    private void dial(long nowNanos) {
        try {
            MqttConnection fresh = connections.apply(settings);
            everDialled = true;
            wasUp = false;
            sinceNanos = nowNanos;
            connection = fresh;
            fresh.open();
        } catch (BadInputException e) {
            logged = everDialled ? logged : e.getMessage(); // the host has told it as a refusal
            pause(e.getMessage(), retries.failed());
        }
    }

    private void giveUp(MqttConnection failed, String cause) {
        String brokerAndCause = settings.broker() + ": " + cause + ".";
        if (!failed.wasGreeted()) {
            pause("Cannot connect to the broker " + brokerAndCause, retries.failed());
        } else if (failed.wasGivenUp()) {
            pause("Left the broker " + brokerAndCause, retries.failed());
        } else {
            Duration wait = retries.dropped();
            pause(warning().orElse("Lost the broker " + brokerAndCause), wait);
        }
        connection = null;
        failed.close();
    }

    private void pause(String why, Duration wait) {
        fault = why;
        nextAttemptNanos = nanoClock.getAsLong() + wait.toNanos();
        if (!why.equals(logged)) {
            logged = why;
            LOG.warn("{} Detections wait in the outbox while the gateway keeps trying.", why);
        }
    }
}
