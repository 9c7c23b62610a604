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
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    /** The gateway as one device. Ids, versions and the names of zones hold no character that JSON would escape. */
    private static final String DEVICE = """
            {"device": {"identifiers": ["pelorus_%1$s"], "model": "Pelorus gateway", "name": "Pelorus %1$s",
                "sw_version": "%2$s"},
              "origin": {"name": "Pelorus", "sw_version": "%2$s"},
              "state_topic": "%3$s",
              "availability": [{"topic": "%4$s", "value_template": "{{ value_json.state }}"}],
              "components": {%5$s
                "count": {"platform": "sensor", "unique_id": "pelorus_%1$s_count", "name": "Source count",
                  "value_template": "{{ value_json.count }}", "icon": "mdi:counter", "state_class": "measurement"},
                "presence": {"platform": "binary_sensor", "unique_id": "pelorus_%1$s_presence", "name": "Presence",
                  "value_template": "{{ 'ON' if value_json.presence else 'OFF' }}", "device_class": "occupancy"},
                "bearing": {"platform": "sensor", "unique_id": "pelorus_%1$s_bearing", "name": "Strongest bearing",
                  "value_template": "{{ value_json.azimuth_deg | default(value_json.angle_deg) }}", "icon": "mdi:compass-outline",
                  "unit_of_measurement": "°"},
                "health": {"platform": "binary_sensor", "unique_id": "pelorus_%1$s_health", "name": "Health",
                  "value_template": "{{ 'ON' if value_json.problems else 'OFF' }}", "device_class": "problem",
                  "entity_category": "diagnostic", "json_attributes_topic": "%3$s",
                  "json_attributes_template": "{{ {'problems': value_json.problems} | tojson }}"}}}
            """;

    private static final String ZONE = """
            "zone_%2$s": {"platform": "binary_sensor", "unique_id": "pelorus_%1$s_zone_%2$s", "name": "Zone %2$s",
             "value_template": "{{ 'ON' if '%2$s' in value_json.zones else 'OFF' }}", "device_class": "occupancy"},""";
    /** Home Assistant removes a component that has nothing but its platform. */
    private static final String FORMER_ZONE = "\"zone_%s\": {\"platform\": \"binary_sensor\"},";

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

    void publish(OwnStatus snapshot, LinkSettings settings) {
        long nowNanos = context.nanos();
        String id = settings.gateway.replace(".", "_dot_"); // Home Assistant's ids hold no dots
        Optional<String> topic = settings.discoveryPrefix.map(prefix -> prefix + "/device/" + id + "/config");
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
        Set<String> zones = settings.zones.byName().keySet();
        if (!announced || !zones.equals(announcedZones)) {
            announce(topic.get(), settings.discoveryPrefix.orElseThrow() + "/status", snapshot, zones);
        }
        byte[] current = summary.bytes(snapshot, settings.zones);
        if (!Arrays.equals(current, sentSummary)) {
            sentSummary = current;
            quietUntilNanos = nowNanos + MIN_SUMMARY_GAP.toNanos();
            connection.publish(settings.topic(Topics.SUMMARY), current, true);
        }
    }

    private void announce(String topic, String birth, OwnStatus snapshot, Set<String> zones) {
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
        connection.publish(topic, discovery(snapshot.gateway(), version, zones), true);
        announcedZones = zones;
        announced = true;
        sentSummary = new byte[0];
    }

    private byte[] discovery(String gateway, String version, Set<String> zones) {
        String zoneComponents = Stream.concat(zones.stream(), announcedZones.stream())
                .distinct()
                .map(zone -> zones.contains(zone) ? ZONE.formatted(gateway, zone) : FORMER_ZONE.formatted(zone))
                .collect(Collectors.joining());
        String prefix = Topics.prefix(gateway);
        return DEVICE.formatted(gateway, version, prefix + Topics.SUMMARY, prefix + Topics.STATUS, zoneComponents)
                .replaceAll("\n *", "")
                .getBytes(UTF_8);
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
