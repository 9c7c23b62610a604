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
import pelorus.protocol.keys.ConnectionKeys;

/** Carries the outbox over one connection, in order and a window at a time. */
final class OutboxSender {
    static final int WINDOW = 64;

    private static final Duration MIN_ACK_TIMEOUT = Duration.ofSeconds(10);

    private record InFlight(long serial, BooleanSupplier acknowledged) {}

    private final MqttConnection connection;
    private final Outbox outbox;
    private final ClockSteps clock;
    private final String topicPrefix;
    private final Duration ackTimeout;
    private final LongSupplier nanoClock;
    private final Deque<InFlight> window = new ArrayDeque<>();
    private final SendRate rate;
    private long lastSent = Long.MIN_VALUE;
    private long progressNanos;

    OutboxSender(
            MqttConnection connection, Outbox outbox, ClockSteps clock, LinkSettings settings, LongSupplier nanoClock) {
        this.connection = connection;
        this.outbox = outbox;
        this.clock = clock;
        this.nanoClock = nanoClock;
        topicPrefix = settings.topic("");
        ackTimeout = ConnectionKeys.KEEP_ALIVE.get(settings.all).plus(MIN_ACK_TIMEOUT);
        rate = new SendRate(outbox.added(), nanoClock.getAsLong());
    }

    /** Takes from the outbox what the broker has acknowledged, also over a connection that has failed since. */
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
            connection.fail("it has stopped acknowledging messages. If it limits their rate, lower mqtt.outbox.rate");
        }
    }

    /** Collects, and then fills the window as far as the rate allows. */
    void advance(double perS) {
        collect();
        while (connection.hasRoom()) {
            int room = Math.min(WINDOW - window.size(), rate.allowance(perS, outbox.added(), nanoClock.getAsLong()));
            List<OutboxMessage> messages = room > 0 ? outbox.after(lastSent, room) : List.of();
            rate.spend(messages.size());
            if (messages.isEmpty()) {
                return;
            }
            for (OutboxMessage message : messages) {
                byte[] payload = clock.corrected(message.payload());
                window.add(new InFlight(
                        message.serial(), connection.publish(topicPrefix + message.topic(), payload, false)));
                lastSent = message.serial();
            }
        }
    }
}
