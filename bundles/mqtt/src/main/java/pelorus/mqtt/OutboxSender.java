package pelorus.mqtt;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import pelorus.mqtt.outbox.Outbox;
import pelorus.mqtt.outbox.OutboxMessage;
import pelorus.protocol.client.MqttConnection;

/** Carries the outbox over one connection, in order and a window at a time. */
final class OutboxSender {
    static final int WINDOW = 64;

    private record InFlight(long serial, BooleanSupplier acknowledged) {}

    private final MqttConnection connection;
    private final Outbox outbox;
    private final String topicPrefix;
    private final Duration ackTimeout;
    private final LongSupplier nanoClock;
    private final Deque<InFlight> window = new ArrayDeque<>();
    private long lastSent;
    private long progressNanos;

    OutboxSender(
            MqttConnection connection, Outbox outbox, String topicPrefix, Duration ackTimeout, LongSupplier nanoClock) {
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
            List<OutboxMessage> messages = outbox.after(lastSent, WINDOW - window.size());
            if (messages.isEmpty()) {
                return;
            }
            for (OutboxMessage message : messages) {
                window.add(new InFlight(
                        message.serial(), connection.publish(topicPrefix + message.topic(), message.payload(), false)));
                lastSent = message.serial();
            }
        }
    }
}
