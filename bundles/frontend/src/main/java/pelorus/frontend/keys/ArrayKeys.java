package pelorus.frontend.keys;

import java.nio.file.Path;
import java.util.List;
import pelorus.api.space.Vector3;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.settings.DeclaredKeys;
import pelorus.support.settings.Interval;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Spans;
import pelorus.support.settings.Unit;

/** The keys of the array and the front end. */
public final class ArrayKeys {
    public static final Key<List<Integer>> CHANNELS = SharedKeys.CHANNELS;
    public static final Key<Double> SPACING =
            Key.of("array.spacing", Parsers.number(Unit.METRES, 1e-6, 1e5)).option("--spacing");
    public static final Key<List<Double>> POSITIONS =
            Key.of("array.positions", Parsers.numbers(Unit.METRES, -1e6, 1e6)).option("--positions");
    public static final Key<List<Vector3>> POINTS =
            Key.of("array.points", PointList::parse).option("--points");
    public static final Key<Double> CIRCLE =
            Key.of("array.circle", Parsers.number(Unit.METRES, 1e-6, 1e5)).option("--circle");
    public static final Key<Double> SPACING_WAVELENGTHS =
            Key.of("array.spacing.wavelengths", Parsers.number(1e-3, 100)).option("--spacing-wavelengths");
    public static final Key<Double> CARRIER =
            Key.of("array.carrier", Parsers.number(Unit.HERTZ, 1, 1e12)).option("--carrier");
    public static final Key<Double> SPEED = Key.of("array.speed", Parsers.number(Unit.METRES_PER_SECOND, 1, 3e8))
            .option("--speed");
    public static final Key<Interval> SECTOR =
            Key.of("array.sector", Spans.parser()).option("--sector");
    public static final Key<Path> CALIBRATION =
            Key.of("array.calibration", Parsers.path()).option("--calibration");
    public static final Key<Interval> BAND = SharedKeys.BAND;
    public static final Key<FrameLength> FRAME =
            Key.of("frame.length", FrameLength::parse).option("--frame");
    public static final Key<String> KERNEL =
            Key.of("frontend.kernel", Parsers.oneOf("auto", "plain")).orElse("auto");

    public static final Key<Boolean> REPAIR =
            Key.of("frontend.repair", Parsers.flag()).orElse("true");
    public static final Key<SubChannelChoice> SUBCHANNELS =
            Key.of("frontend.subchannels", SubChannelChoice::parse).orElse("auto");

    private ArrayKeys() {}

    /** Declares these keys to the launcher and the library. */
    public static final class Owner extends DeclaredKeys {
        public Owner() {
            super(
                    CHANNELS,
                    SPACING,
                    POSITIONS,
                    POINTS,
                    CIRCLE,
                    SPACING_WAVELENGTHS,
                    CARRIER,
                    SPEED,
                    SECTOR,
                    CALIBRATION,
                    BAND,
                    FRAME,
                    KERNEL,
                    REPAIR,
                    SUBCHANNELS);
        }
    }
}
