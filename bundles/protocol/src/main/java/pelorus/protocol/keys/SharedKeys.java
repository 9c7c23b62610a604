package pelorus.protocol.keys;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import pelorus.api.Settings;
import pelorus.protocol.update.PackageHeader;
import pelorus.support.settings.Interval;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Spans;
import pelorus.support.settings.Unit;

/** Keys that several bundles read, so that none has to import another. Each is still declared by one bundle. */
public final class SharedKeys {
    private static final int MAX_ID_LENGTH = 64;

    public static final Key<String> GATEWAY_ID = Key.of(
            "gateway.id",
            Parsers.matching("[A-Za-z0-9_.-]{1," + MAX_ID_LENGTH + "}", "up to 64 letters, digits, '-', '_' and '.'"));
    public static final Key<Long> MEMORY_LIMIT =
            Key.of("memory.limit", Parsers.bytes(64 << 10, 16L << 30)).orElse("64MB");
    public static final Key<Duration> STALL_TIMEOUT =
            Key.of("source.timeout", Parsers.duration(0.1, 3600)).orElse("10s");
    public static final Key<Boolean> LOOP =
            Key.of("source.loop", Parsers.flag()).option("--loop").orElse("false");
    public static final Key<List<Integer>> CHANNELS =
            Key.of("array.channels", Parsers.indices(1023)).option("--channels");
    public static final Key<Interval> BAND =
            Key.of("frontend.band", Parsers.interval(Unit.HERTZ, -1e10, 1e10)).option("--band");
    public static final Key<Double> MIN_POWER_DB =
            Key.of("detect.min.power.db", Parsers.number(Unit.DECIBELS, -400, 400));
    public static final Key<List<Interval>> IGNORE = Key.of("detect.ignore", Parsers.listOf(Spans.parser()));
    public static final Key<Boolean> METERED =
            Key.of("mqtt.metered", Parsers.flag()).orElse("false");
    public static final Key<Long> OUTBOX_LIMIT =
            Key.of("mqtt.outbox.limit", Parsers.bytes(16 << 10, 4L << 30)).orElse("64MB");
    public static final Key<Long> PACKAGE_LIMIT = Key.of(
                    "update.size.limit", Parsers.bytes(64 << 10, PackageHeader.MAX_PACKAGE_BYTES))
            .orElse("32MB");
    public static final Key<Boolean> CLIPS =
            Key.of("clips.enabled", Parsers.flag()).orElse("false");
    public static final Key<Boolean> LIVE_AUDIO =
            Key.of("audio.enabled", Parsers.flag()).orElse("false");
    public static final Key<Duration> TRACK_HOLD =
            Key.of("tracker.hold", Parsers.duration(0.001, 600)).orElse("1.5s");
    public static final Key<Duration> TRACK_INTERVAL =
            Key.of("tracker.interval", Parsers.duration(0, 3600)).orElse("1s").orElseWith(METERED, "1min");

    public static final Key<Boolean> LOCATOR =
            Key.of("locator.enabled", Parsers.flag()).orElse("false");

    /** Each is a public key's file, or the key itself. */
    public static final Key<List<String>> UPDATE_KEYS = Key.of("update.keys", Parsers.listOf(Parsers.text()));

    /** As one of {@link #UPDATE_KEYS}. No package can set it. */
    public static final Key<String> RECOVERY_KEY = Key.of("update.recovery.key", Parsers.text());

    private SharedKeys() {}

    /** {@link #GATEWAY_ID}, which the launcher fills in, or else the host name. */
    public static String gatewayId(Settings settings) {
        return GATEWAY_ID.find(settings).orElseGet(() -> {
            String name = hostName().strip().replaceAll("[^A-Za-z0-9_.-]", "-");
            return name.isEmpty() ? "pelorus" : name.substring(0, Math.min(name.length(), MAX_ID_LENGTH));
        });
    }

    /** Of "clips" and "audio", those that are on. Both record people, so the gateway says so. */
    public static List<String> recording(Settings settings) {
        return Stream.of(CLIPS, LIVE_AUDIO)
                .filter(key -> key.get(settings))
                .map(key -> key.name().replace(".enabled", ""))
                .toList();
    }

    /** Not from {@code InetAddress}, which asks a name server and stalls where there is none. */
    private static String hostName() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname"));
        } catch (IOException notLinux) {
            return Objects.requireNonNullElse(System.getenv("HOSTNAME"), "");
        }
    }
}
