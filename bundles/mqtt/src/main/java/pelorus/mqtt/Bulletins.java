package pelorus.mqtt;

import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import pelorus.mqtt.client.Connection;
import pelorus.support.messages.Topics;

/** Publishes the status when it changes, and the health at its interval or on news, over one connection. */
final class Bulletins {
    /** So long a start or a swap may take before subscribers are told that the pipeline is not running. */
    private static final Duration SETTLING = Duration.ofSeconds(3);

    private static final Duration MIN_HEALTH_GAP = Duration.ofSeconds(1);

    private final Connection connection;
    private final Clock clock;
    private byte[] status = {};
    private List<Object> statusNews = List.of();
    private List<Object> healthNews = List.of();
    private long healthNanos;
    private long settledNanos;

    Bulletins(Connection connection, Clock clock, long nowNanos) {
        this.connection = connection;
        this.clock = clock;
        settledNanos = nowNanos;
    }

    /** Returns false while it holds back because the gateway is starting or being changed. */
    boolean publish(Condition condition, LinkSettings settings, long nowNanos) {
        if (condition.isSettled()) {
            settledNanos = nowNanos;
        } else if (nowNanos - settledNanos < SETTLING.toNanos()) {
            return false;
        }
        publishStatus(condition, settings);
        publishHealth(condition, settings, nowNanos);
        return true;
    }

    private void publishStatus(Condition condition, LinkSettings settings) {
        List<Object> news = List.of(condition.fault(), condition.warnings(), condition.setup(), condition.bundles());
        byte[] current = news.equals(statusNews) ? status : StatusJson.online(condition);
        statusNews = news;
        if (!Arrays.equals(current, status)) {
            status = current;
            connection.publish(settings.topic(Topics.STATUS), status, true);
        }
    }

    private void publishHealth(Condition condition, LinkSettings settings, long nowNanos) {
        List<Object> news = List.of(
                condition.fault(), condition.warnings(), condition.channels().size(), condition.channelTroubles());
        long ageNanos = nowNanos - healthNanos;
        if (healthNews.isEmpty()
                || ageNanos >= settings.healthInterval().toNanos()
                || (!news.equals(healthNews) && ageNanos >= MIN_HEALTH_GAP.toNanos())) {
            healthNews = news;
            healthNanos = nowNanos;
            connection.mention(settings.topic(Topics.HEALTH), HealthJson.bytes(condition, clock.instant()));
        }
    }
}
