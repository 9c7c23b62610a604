package pelorus.mqtt;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import pelorus.protocol.client.MqttConnection;
import pelorus.protocol.messages.Topics;

/** Publishes the status when it changes, and the health at its interval or on news, over one connection. */
final class StatusPublisher {
    /** So long a start or a swap may take before subscribers are told that the pipeline is not running. */
    private static final Duration SETTLING = Duration.ofSeconds(3);

    private static final Duration LOOK_GAP = Duration.ofMillis(250);
    private static final Duration MIN_HEALTH_GAP = Duration.ofSeconds(1);

    private final MqttConnection connection;
    private final LinkEnvironment context;
    private byte[] status = {};
    private List<Object> statusNews = List.of();
    private List<Object> healthNews = List.of();
    private long healthNanos;
    private long settledNanos;
    private long lookedNanos;

    StatusPublisher(MqttConnection connection, LinkEnvironment context) {
        this.connection = connection;
        this.context = context;
        settledNanos = context.nanos();
    }

    /**
     * Until the first status is out it looks at every call, so that the status precedes the first detection.
     *
     * @return what it saw, unless it did not look, or holds back because the gateway is starting or being changed
     */
    Optional<OwnStatus> publish(Supplier<OwnStatus> snapshots, LinkSettings settings) {
        long nowNanos = context.nanos();
        boolean due = status.length == 0 || nowNanos - lookedNanos >= LOOK_GAP.toNanos();
        if (!due || connection.pending() >= 2 * OutboxSender.WINDOW) {
            return Optional.empty();
        }
        lookedNanos = nowNanos;
        OwnStatus snapshot = snapshots.get();
        if (!snapshot.health().isStarting()) {
            settledNanos = nowNanos;
        } else if (nowNanos - settledNanos < SETTLING.toNanos()) {
            return Optional.empty();
        }
        publishStatus(snapshot, settings);
        publishHealth(snapshot, settings, nowNanos);
        return Optional.of(snapshot);
    }

    private void publishStatus(OwnStatus snapshot, LinkSettings settings) {
        List<Object> news = List.of(
                snapshot.health().fault(),
                snapshot.warnings(),
                snapshot.setup(),
                snapshot.bundles(),
                snapshot.recording(),
                snapshot.health().launcher());
        byte[] current = news.equals(statusNews) ? status : snapshot.online();
        statusNews = news;
        if (!Arrays.equals(current, status)) {
            status = current;
            connection.publish(settings.topic(Topics.STATUS), status, true);
        }
    }

    private void publishHealth(OwnStatus snapshot, LinkSettings settings, long nowNanos) {
        List<Object> news = List.of(
                snapshot.health().problems(),
                snapshot.warnings(),
                snapshot.health().channels().size());
        long ageNanos = nowNanos - healthNanos;
        if (healthNews.isEmpty()
                || ageNanos >= settings.healthInterval.toNanos()
                || (!news.equals(healthNews) && ageNanos >= MIN_HEALTH_GAP.toNanos())) {
            healthNews = news;
            healthNanos = nowNanos;
            connection.publishQos0(
                    settings.topic(Topics.HEALTH),
                    snapshot.healthAt(context.clock().instant()));
        }
    }
}
