package pelorus.mqtt;

import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import pelorus.protocol.client.MqttConnection;
import pelorus.protocol.messages.Topics;

/** Publishes the status when it changes, and the health at its interval or on news, over one connection. */
final class StatusPublisher {
    /** So long a start or a swap may take before subscribers are told that the pipeline is not running. */
    private static final Duration SETTLING = Duration.ofSeconds(3);

    private static final Duration MIN_HEALTH_GAP = Duration.ofSeconds(1);

    private final MqttConnection connection;
    private final Clock clock;
    private byte[] status = {};
    private List<Object> statusNews = List.of();
    private List<Object> healthNews = List.of();
    private long healthNanos;
    private long settledNanos;

    StatusPublisher(MqttConnection connection, Clock clock, long nowNanos) {
        this.connection = connection;
        this.clock = clock;
        settledNanos = nowNanos;
    }

    /** Returns false while it holds back because the gateway is starting or being changed. */
    boolean publish(StatusSnapshot snapshot, LinkSettings settings, long nowNanos) {
        if (!snapshot.health().isStarting()) {
            settledNanos = nowNanos;
        } else if (nowNanos - settledNanos < SETTLING.toNanos()) {
            return false;
        }
        publishStatus(snapshot, settings);
        publishHealth(snapshot, settings, nowNanos);
        return true;
    }

    private void publishStatus(StatusSnapshot snapshot, LinkSettings settings) {
        List<Object> news = List.of(
                snapshot.health().fault(),
                snapshot.warnings(),
                snapshot.setup(),
                snapshot.bundles(),
                snapshot.recording(),
                snapshot.health().launcher());
        byte[] current = news.equals(statusNews) ? status : StatusJson.online(snapshot);
        statusNews = news;
        if (!Arrays.equals(current, status)) {
            status = current;
            connection.publish(settings.topic(Topics.STATUS), status, true);
        }
    }

    private void publishHealth(StatusSnapshot snapshot, LinkSettings settings, long nowNanos) {
        List<Object> news = List.of(
                snapshot.health().problems(),
                snapshot.warnings(),
                snapshot.health().channels().size());
        long ageNanos = nowNanos - healthNanos;
        if (healthNews.isEmpty()
                || ageNanos >= settings.healthInterval().toNanos()
                || (!news.equals(healthNews) && ageNanos >= MIN_HEALTH_GAP.toNanos())) {
            healthNews = news;
            healthNanos = nowNanos;
            connection.publishQos0(settings.topic(Topics.HEALTH), HealthJson.bytes(snapshot, clock.instant()));
        }
    }
}
