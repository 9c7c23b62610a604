package pelorus.support.keys;

import java.time.Duration;
import java.util.List;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys of the tracker. */
public final class TrackerKeys {
    public static final Key<Boolean> ENABLED =
            Key.of("tracker.enabled", Parsers.flag()).orElse("true");
    public static final Key<Duration> HOLD =
            Key.of("tracker.hold", Parsers.duration(0.001, 600)).orElse("1.5s");
    public static final Key<Duration> INTERVAL =
            Key.of("tracker.interval", Parsers.duration(0, 3600)).orElse("1s");
    public static final Key<Double> STD_FLOOR =
            Key.of("tracker.floor", Parsers.number(0.01, 30)).orElse("1");

    static final List<Key<?>> ALL = List.of(ENABLED, HOLD, INTERVAL, STD_FLOOR);

    private TrackerKeys() {}
}
