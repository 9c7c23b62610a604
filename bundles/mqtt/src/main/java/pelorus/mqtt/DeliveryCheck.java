package pelorus.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.link.CommandListener;
import pelorus.protocol.client.MqttConnection;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.update.Chunk;

/**
 * Notices a broker that accepts messages and drops them, by sending one that should come back. MQTT 3.1.1 has no way to
 * refuse a message, so that is how Mosquitto applies its access rules. The link's thread drives it.
 */
final class DeliveryCheck implements CommandListener {
    private static final Logger LOG = LoggerFactory.getLogger(DeliveryCheck.class);
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final Duration INTERVAL = Duration.ofMinutes(1);
    private static final Duration METERED_INTERVAL = Duration.ofHours(1);
    private static final int MISSES = 2;

    private final LongSupplier nanoClock;
    private volatile byte[] call = {};
    private volatile boolean answered;
    private volatile boolean subscribed;
    private volatile Optional<String> fault = Optional.empty();
    private @Nullable BooleanSupplier acknowledged;
    private long dueNanos;
    private int misses;
    private int hangUps;

    DeliveryCheck(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    /** The updater's filter, so that the broker needs no further rule. */
    @Override
    public String filter() {
        return Chunk.TOPIC + "+";
    }

    @Override
    public void onConnected() {
        subscribed = true;
    }

    @Override
    public void onCommand(String topic, byte[] payload) {
        if (Arrays.equals(payload, call)) {
            answered = true;
        }
    }

    Optional<String> fault() {
        return fault;
    }

    /** Starts afresh. A broker that hangs up on a forbidden message, as AWS IoT Core does, hides nothing, and is soon left alone. */
    void newConnection() {
        if (acknowledged != null && !acknowledged.getAsBoolean()) {
            hangUps++;
        }
        acknowledged = null;
        subscribed = false;
        fault = Optional.empty();
        misses = 0;
        dueNanos = nanoClock.getAsLong();
    }

    void advance(MqttConnection connection, LinkSettings settings) {
        long nowNanos = nanoClock.getAsLong();
        if (!settings.checksDelivery() || hangUps >= MISSES) {
            fault = Optional.empty();
        } else if (acknowledged == null) {
            if (subscribed && (call.length == 0 || nowNanos - dueNanos >= 0)) {
                answered = false;
                call = ("delivery " + nowNanos).getBytes(UTF_8);
                acknowledged = connection.publish(settings.topic(Chunk.ECHO_TOPIC), call, false);
                dueNanos = nowNanos + PATIENCE.toNanos();
            }
        } else if (answered) {
            acknowledged = null;
            misses = 0;
            hangUps = 0;
            fault = Optional.empty();
            dueNanos = nowNanos + interval(settings).toNanos();
        } else if (!acknowledged.getAsBoolean()) {
            dueNanos = nowNanos + PATIENCE.toNanos();
        } else if (nowNanos - dueNanos >= 0) {
            acknowledged = null;
            if (++misses >= MISSES) {
                report(settings);
                dueNanos = nowNanos + interval(settings).toNanos() / 4;
            }
        }
    }

    private static Duration interval(LinkSettings settings) {
        return SharedKeys.METERED.get(settings.all) ? METERED_INTERVAL : INTERVAL;
    }

    private void report(LinkSettings settings) {
        if (fault.isEmpty()) {
            String cause = settings.userIsGateway()
                    ? "Check that its access rules (ACL) allow " + settings.topic("#")
                            + ", as config/mosquitto.acl does."
                    : "The likely cause is its access rules (ACL): with config/mosquitto.acl, mqtt.user must be the gateway.id, "
                            + settings.gateway + ".";
            fault = Optional.of(
                    "The broker accepts a test message and drops it, so it may be dropping detections too. " + cause);
            LOG.warn(fault.get());
        }
    }
}
