package pelorus.support.keys;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import pelorus.api.Settings;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The gateway's name, and the keys of the pipeline. */
public final class GatewayKeys {
    private static final int MAX_ID_LENGTH = 64;

    public static final Key<String> ID = Key.of(
            "gateway.id",
            Parsers.matching("[A-Za-z0-9_.-]{1," + MAX_ID_LENGTH + "}", "up to 64 letters, digits, '-', '_' and '.'"));
    public static final Key<Long> MEMORY_LIMIT =
            Key.of("memory.limit", Parsers.bytes(64 << 10, 16L << 30)).orElse("32MB");
    public static final Key<Double> PACE =
            Key.of("source.pace", Parsers.number(0, 1e6)).orElse("1");
    public static final Key<Duration> STALL_TIMEOUT =
            Key.of("source.timeout", Parsers.duration(0.1, 3600)).orElse("10s");

    static final List<Key<?>> ALL = List.of(ID, MEMORY_LIMIT, PACE, STALL_TIMEOUT);

    private GatewayKeys() {}

    /** {@link #ID}, or else the host name. */
    public static String id(Settings settings) {
        return ID.find(settings).orElseGet(() -> {
            String name = hostName().strip().replaceAll("[^A-Za-z0-9_.-]", "-");
            return name.isEmpty() ? "pelorus" : name.substring(0, Math.min(name.length(), MAX_ID_LENGTH));
        });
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
