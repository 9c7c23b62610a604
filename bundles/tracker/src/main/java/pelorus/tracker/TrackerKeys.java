package pelorus.tracker;

import java.net.InetSocketAddress;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.keys.StationKeys;
import pelorus.support.settings.DeclaredKeys;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Unit;

/** The keys of the tracker. */
public final class TrackerKeys {
    public static final Key<Boolean> ENABLED =
            Key.of("tracker.enabled", Parsers.flag()).orElse("true");
    /** No bearing is taken to be more exact than this, in degrees. */
    public static final Key<Double> STD_FLOOR =
            Key.of("tracker.floor", Parsers.number(Unit.DEGREES, 0.01, 30)).orElse("1");

    public static final Key<Boolean> CONFIRM =
            Key.of("tracker.confirm", Parsers.flag()).orElse("true");

    public static final Key<InetSocketAddress> GPSD =
            Key.of("station.gpsd", Parsers.address("tcp")).orElse("tcp://127.0.0.1:2947");

    private TrackerKeys() {}

    /** Declares these keys to the launcher and the library. */
    public static final class Owner extends DeclaredKeys {
        public Owner() {
            super(
                    ENABLED,
                    SharedKeys.TRACK_HOLD,
                    SharedKeys.TRACK_INTERVAL,
                    STD_FLOOR,
                    CONFIRM,
                    StationKeys.POSITION,
                    StationKeys.POSITION_M,
                    StationKeys.AXIS,
                    StationKeys.AXIS_OFFSET,
                    StationKeys.AXIS_STD,
                    StationKeys.SIDE,
                    GPSD);
        }
    }
}
