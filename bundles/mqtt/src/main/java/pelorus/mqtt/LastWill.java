package pelorus.mqtt;

import java.time.Duration;
import java.util.Arrays;
import pelorus.protocol.client.MqttConnection;
import pelorus.protocol.health.HostReport;
import pelorus.protocol.messages.Topics;

/**
 * The status that the broker publishes when the gateway is lost. It names the versions, for {@code pelorus fleet}, and
 * MQTT takes it only with a new connection. For one thread.
 */
final class LastWill {
    /** Time for the answer to a push to get out, and for a change that follows to begin. */
    private static final Duration SETTLING = Duration.ofSeconds(5);

    private final LinkEnvironment context;
    private byte[] given = {};
    private byte[] seen = {};
    private long lookedNanos;

    LastWill(LinkEnvironment context) {
        this.context = context;
    }

    void giveTo(MqttConnection connection, LinkSettings settings) {
        given = current(settings);
        lookedNanos = context.nanos();
        connection.setWill(settings.topic(Topics.STATUS), given);
    }

    /** Whether a change has made the broker's copy wrong, and things have settled since. */
    boolean isOutdated(LinkSettings settings) {
        long nowNanos = context.nanos();
        if (nowNanos - lookedNanos < SETTLING.toNanos()) {
            return false;
        }
        lookedNanos = nowNanos;
        byte[] before = seen;
        boolean changing =
                HostReport.of(context.host()).filter(HostReport::changing).isPresent();
        seen = changing ? given : current(settings);
        return Arrays.equals(seen, before) && !Arrays.equals(seen, given);
    }

    private byte[] current(LinkSettings settings) {
        return OwnStatus.offline(settings.gateway, context.host(), "lost");
    }
}
