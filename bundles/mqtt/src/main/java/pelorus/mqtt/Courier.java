package pelorus.mqtt;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import pelorus.mqtt.client.Connection;
import pelorus.mqtt.outbox.Letter;
import pelorus.mqtt.outbox.Outbox;

/** Carries the outbox over one connection, in order and a window at a time. */
final class Courier {
    static final int WINDOW = 64;

    private record InFlight(long serial, BooleanSupplier acknowledged) {}

    private final Connection connection;
    private final Outbox outbox;
    private final String topicPrefix;
    private final Duration ackTimeout;
    private final LongSupplier nanoClock;
    private final Deque<InFlight> window = new ArrayDeque<>();
    private long lastSent;
    private long progressNanos;

    Courier(Connection connection, Outbox outbox, String topicPrefix, Duration ackTimeout, LongSupplier nanoClock) {
        this.connection = connection;
        this.outbox = outbox;
        this.topicPrefix = topicPrefix;
        this.ackTimeout = ackTimeout;
        this.nanoClock = nanoClock;
        lastSent = Long.MIN_VALUE;
    }

    /** Takes from the outbox what the broker has acknowledged. */
    void collect() {
        InFlight last = null;
        while (!window.isEmpty() && window.element().acknowledged().getAsBoolean()) {
            last = window.remove();
        }
        if (last != null) {
            outbox.acknowledge(last.serial());
        }
        if (last != null || window.isEmpty()) {
            progressNanos = nanoClock.getAsLong();
        } else if (nanoClock.getAsLong() - progressNanos > ackTimeout.toNanos()) {
            connection.fail("it has stopped acknowledging messages");
        }
    }

    /** Fills the window. */
    void send() {
        while (window.size() < WINDOW && connection.hasRoom()) {
            List<Letter> letters = outbox.after(lastSent, WINDOW - window.size());
            if (letters.isEmpty()) {
                return;
            }
            for (Letter letter : letters) {
                window.add(new InFlight(
                        letter.serial(), connection.publish(topicPrefix + letter.topic(), letter.payload(), false)));
                lastSent = letter.serial();
            }
        }
    }
}
