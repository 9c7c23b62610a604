package pelorus.mqtt;

import java.time.Duration;
import java.util.function.Supplier;
import pelorus.mqtt.outbox.Outbox;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.client.MqttConnection;
import pelorus.protocol.keys.ConnectionKeys;

/** All that lasts as long as one connection. The next one starts afresh, so it sends and subscribes everything again. */
final class LinkSession {
    private static final Duration STATUS_GAP = Duration.ofMillis(250);
    private static final Duration MIN_ACK_TIMEOUT = Duration.ofSeconds(10);

    private final MqttConnection connection;
    private final LinkEnvironment context;
    private final OutboxSender sender;
    private final StatusPublisher statusPublisher;
    private final HomeAssistant homeAssistant;
    private long nextStatusNanos;
    private boolean introduced;

    LinkSession(
            MqttConnection connection, LinkSettings settings, Outbox outbox, Summary summary, LinkEnvironment context) {
        this.connection = connection;
        this.context = context;
        long nowNanos = context.nanoClock().getAsLong();
        Duration ackTimeout = ConnectionKeys.KEEP_ALIVE.get(settings.all()).plus(MIN_ACK_TIMEOUT);
        sender = new OutboxSender(connection, outbox, settings.topic(""), ackTimeout, context.nanoClock());
        statusPublisher = new StatusPublisher(connection, context.clock(), nowNanos);
        homeAssistant = new HomeAssistant(connection, summary, context.host().dataFolder(), nowNanos);
        nextStatusNanos = nowNanos;
    }

    MqttConnection connection() {
        return connection;
    }

    /** Runs on Paho's thread. */
    void hear(IncomingMessage message) {
        homeAssistant.hear(message);
    }

    /** Until the first status is out it looks at every step, so that the status precedes the first detection. */
    void report(Supplier<StatusSnapshot> snapshots, LinkSettings settings) {
        long nowNanos = context.nanoClock().getAsLong();
        if ((!introduced || nowNanos - nextStatusNanos >= 0) && connection.pending() < 2 * OutboxSender.WINDOW) {
            nextStatusNanos = nowNanos + STATUS_GAP.toNanos();
            StatusSnapshot snapshot = snapshots.get();
            if (statusPublisher.publish(snapshot, settings, nowNanos)) {
                introduced = true;
                homeAssistant.publish(snapshot, settings, nowNanos);
            }
        }
    }

    void carry(LinkSettings settings, ClockSteps clock) {
        sender.collect();
        sender.send(settings.outboxPerS(), clock::corrected);
    }

    /** Takes the last acknowledgements, also of a connection that has failed. */
    void collect() {
        sender.collect();
    }
}
