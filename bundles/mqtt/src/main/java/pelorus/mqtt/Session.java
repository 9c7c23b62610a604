package pelorus.mqtt;

import java.time.Duration;
import java.util.function.Supplier;
import pelorus.mqtt.client.Connection;
import pelorus.mqtt.client.Incoming;
import pelorus.mqtt.outbox.Outbox;
import pelorus.support.keys.MqttKeys;

/** All that lasts as long as one connection. The next one starts afresh, so it sends and subscribes everything again. */
final class Session {
    private static final Duration BULLETIN_GAP = Duration.ofMillis(250);
    private static final Duration MIN_ACK_TIMEOUT = Duration.ofSeconds(10);

    private final Connection connection;
    private final Surroundings surroundings;
    private final Courier courier;
    private final Bulletins bulletins;
    private final HomeAssistant homeAssistant;
    private long nextBulletinNanos;
    private boolean introduced;

    Session(Connection connection, LinkSettings settings, Outbox outbox, Summary summary, Surroundings surroundings) {
        this.connection = connection;
        this.surroundings = surroundings;
        long nowNanos = surroundings.nanoClock().getAsLong();
        Duration ackTimeout = MqttKeys.KEEP_ALIVE.get(settings.all()).plus(MIN_ACK_TIMEOUT);
        courier = new Courier(connection, outbox, settings.topic(""), ackTimeout, surroundings.nanoClock());
        bulletins = new Bulletins(connection, surroundings.clock(), nowNanos);
        homeAssistant =
                new HomeAssistant(connection, summary, surroundings.host().dataFolder(), nowNanos);
        nextBulletinNanos = nowNanos;
    }

    Connection connection() {
        return connection;
    }

    /** Runs on Paho's thread. */
    void hear(Incoming message) {
        homeAssistant.hear(message);
    }

    /** Until the first status is out it looks at every step, so that the status precedes the first detection. */
    void report(Supplier<Condition> conditions, LinkSettings settings) {
        long nowNanos = surroundings.nanoClock().getAsLong();
        if ((!introduced || nowNanos - nextBulletinNanos >= 0) && connection.pending() < 2 * Courier.WINDOW) {
            nextBulletinNanos = nowNanos + BULLETIN_GAP.toNanos();
            Condition condition = conditions.get();
            if (bulletins.publish(condition, settings, nowNanos)) {
                introduced = true;
                homeAssistant.publish(condition, settings, nowNanos);
            }
        }
    }

    void carry() {
        courier.collect();
        courier.send();
    }

    /** Takes the last acknowledgements, also of a connection that has failed. */
    void collect() {
        courier.collect();
    }
}
