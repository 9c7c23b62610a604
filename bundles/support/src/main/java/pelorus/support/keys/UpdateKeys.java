package pelorus.support.keys;

import java.time.Duration;
import java.util.List;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys of updates and of their probation. */
public final class UpdateKeys {
    public static final long LARGEST_PACKAGE_BYTES = 256 << 20;

    /** Each is a public key's file, or the key itself. */
    public static final Key<List<String>> KEYS = Key.of("update.keys", Parsers.listOf(Parsers.text()));

    public static final Key<Long> SIZE_LIMIT = Key.of(
                    "update.size.limit", Parsers.bytes(64 << 10, LARGEST_PACKAGE_BYTES))
            .orElse("32MB");
    public static final Key<Duration> PROBATION =
            Key.of("update.probation", Parsers.duration(0, 3600)).orElse("1s");
    public static final Key<Duration> TIMEOUT =
            Key.of("update.timeout", Parsers.duration(2, 3600)).orElse("15s");

    static final List<Key<?>> ALL = List.of(KEYS, SIZE_LIMIT, PROBATION, TIMEOUT);

    private UpdateKeys() {}
}
