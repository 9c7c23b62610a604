package pelorus.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.host.BundleInfo;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.client.MqttConnection;
import pelorus.protocol.messages.Topics;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Failures;

/**
 * Announces the gateway to Home Assistant and keeps its summary current, over one connection. A note on disk names the
 * retained announcement, so that it is withdrawn when the setting is switched off, even across a restart.
 */
final class HomeAssistant {
    private static final Duration MIN_SUMMARY_GAP = Duration.ofSeconds(1);
    private static final String NOTE_HEAD = "pelorus-discovery 1\n";
    private static final Logger LOG = LoggerFactory.getLogger(HomeAssistant.class);

    private final MqttConnection connection;
    private final Summary summary;
    private final LinkEnvironment context;
    private final Path note;
    private final AtomicBoolean restarted = new AtomicBoolean();
    private volatile String birthTopic = "";
    private Optional<String> noted;
    private @Nullable BooleanSupplier withdrawn;
    private boolean announced;
    private Set<String> announcedZones = Set.of();
    private byte[] sentSummary = {};
    private long quietUntilNanos;

    HomeAssistant(MqttConnection connection, Summary summary, LinkEnvironment context) {
        this.connection = connection;
        this.summary = summary;
        this.context = context;
        note = context.host().dataFolder().resolve("homeassistant.note");
        noted = readNote();
        quietUntilNanos = context.nanos();
    }

    /** Runs on Paho's thread. */
    void hear(IncomingMessage message) {
        if (!message.retained()
                && message.topic().equals(birthTopic)
                && new String(message.payload(), UTF_8).equals("online")) {
            restarted.set(true);
        }
    }

    void publish(StatusSnapshot snapshot, LinkSettings settings) {
        long nowNanos = context.nanos();
        Optional<String> topic =
                settings.discoveryPrefix().map(prefix -> DiscoveryJson.topic(prefix, settings.gateway()));
        if (!topic.equals(noted)) {
            if (noted.isPresent() && !withdraw(noted.get(), settings)) {
                return;
            }
            writeNote(topic);
        }
        if (restarted.getAndSet(false) && announced) {
            announced = false;
            quietUntilNanos = nowNanos + ThreadLocalRandom.current().nextLong(2 * MIN_SUMMARY_GAP.toNanos());
        }
        if (topic.isEmpty() || nowNanos - quietUntilNanos < 0) {
            return;
        }
        Set<String> zones = settings.zones().byName().keySet();
        if (!announced || !zones.equals(announcedZones)) {
            announce(topic.get(), settings.discoveryPrefix().orElseThrow() + "/status", snapshot, zones);
        }
        byte[] current = summary.bytes(snapshot, settings.zones());
        if (!Arrays.equals(current, sentSummary)) {
            sentSummary = current;
            quietUntilNanos = nowNanos + MIN_SUMMARY_GAP.toNanos();
            connection.publish(settings.topic(Topics.SUMMARY), current, true);
        }
    }

    private void announce(String topic, String birth, StatusSnapshot snapshot, Set<String> zones) {
        if (!birth.equals(birthTopic)) {
            birthTopic = birth;
            // If it is refused, the retained announcement still serves.
            connection.subscribe(List.of(birth), 1, allowed -> {});
        }
        String version = snapshot.bundles().stream()
                .filter(bundle -> bundle.name().equals("pelorus.pipeline"))
                .map(BundleInfo::version)
                .findFirst()
                .orElse("unknown");
        connection.publish(topic, DiscoveryJson.bytes(snapshot.gateway(), version, zones, announcedZones), true);
        announcedZones = zones;
        announced = true;
        sentSummary = new byte[0];
    }

    /** Returns true once the broker has acknowledged it. */
    private boolean withdraw(String topic, LinkSettings settings) {
        if (withdrawn == null) {
            connection.publish(settings.topic(Topics.SUMMARY), new byte[0], true);
            withdrawn = connection.publish(topic, new byte[0], true);
            announced = false;
        }
        boolean done = withdrawn.getAsBoolean();
        if (done) {
            withdrawn = null;
        }
        return done;
    }

    private Optional<String> readNote() {
        try {
            return Optional.of(Files.readString(note))
                    .filter(text -> text.startsWith(NOTE_HEAD))
                    .map(text -> text.substring(NOTE_HEAD.length()).strip())
                    .filter(topic -> topic.matches("[\\w./-]+/config"));
        } catch (IOException neverAnnounced) {
            return Optional.empty();
        }
    }

    private void writeNote(Optional<String> topic) {
        noted = topic;
        try {
            if (topic.isPresent()) {
                DurableFiles.replace(note, (NOTE_HEAD + topic.get() + "\n").getBytes(UTF_8));
            } else {
                Files.deleteIfExists(note);
            }
        } catch (IOException e) {
            LOG.warn(
                    "Cannot write {}: {}. You may have to remove the device from Home Assistant by hand.",
                    note,
                    Failures.reason(e));
        }
    }
}
