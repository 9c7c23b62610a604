package pelorus.protocol.keys;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.station.Place;
import pelorus.api.station.Station;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parser;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Unit;

/** The keys that say where a gateway stands. The tracker declares them. */
public final class StationKeys {
    /** Empty for gpsd. */
    public static final Key<Optional<Place>> POSITION = Key.of("station.position", orGpsd(text -> place(text, true)));

    public static final Key<Place> POSITION_M = Key.of("station.position.m", text -> place(text, false));
    /** Empty for gpsd. */
    public static final Key<Optional<Double>> AXIS =
            Key.of("station.axis", orGpsd(Parsers.number(Unit.DEGREES, -360, 360)));

    /** Clockwise from gpsd's heading to the axis. */
    public static final Key<Double> AXIS_OFFSET = Key.of("station.axis.offset", Parsers.number(Unit.DEGREES, -360, 360))
            .orElse("0");

    public static final Key<Double> AXIS_STD =
            Key.of("station.axis.std", Parsers.number(Unit.DEGREES, 0, 90)).orElse("1");
    public static final Key<Station.Side> SIDE = Key.of(
                    "station.side",
                    text -> Station.Side.valueOf(
                            Parsers.oneOf("left", "right", "both").parse(text).toUpperCase(Locale.ROOT)))
            .orElse("both");

    private StationKeys() {}

    /** What a receiver reports. */
    public record Sensed(Optional<Place> place, Optional<Double> headingDeg) {
        public static final Sensed NOTHING = new Sensed(Optional.empty(), Optional.empty());
    }

    public static boolean usesGpsd(Settings settings) {
        return isGpsd(POSITION, settings) || isGpsd(AXIS, settings);
    }

    public static <T> boolean isGpsd(Key<Optional<T>> key, Settings settings) {
        return key.find(settings).filter(Optional::isEmpty).isPresent();
    }

    /** Empty if there is no station, or if what is left to gpsd is not known. Half a station is refused. */
    public static Optional<Station> station(Settings settings, Sensed sensed) {
        if ((POSITION.isSet(settings) || POSITION_M.isSet(settings)) != AXIS.isSet(settings)) {
            throw new BadInputException(
                    "A station needs station.axis, and station.position or station.position.m. Set both, or"
                            + " neither; 'pelorus survey' finds the axis.");
        }
        double offsetDeg = AXIS_OFFSET.get(settings);
        if (offsetDeg != 0 && !isGpsd(AXIS, settings)) {
            throw new BadInputException(
                    "station.axis.offset turns gpsd's heading. Set station.axis = gpsd, or leave the offset out.");
        }
        Optional<Double> axisDeg = AXIS.find(settings).flatMap(given -> given.or(sensed::headingDeg));
        return place(settings, sensed)
                .flatMap(place -> axisDeg.map(deg ->
                        new Station(place, (deg + offsetDeg + 720) % 360, AXIS_STD.get(settings), SIDE.get(settings))));
    }

    public static Optional<Place> place(Settings settings, Sensed sensed) {
        if (POSITION.isSet(settings) && POSITION_M.isSet(settings)) {
            throw new BadInputException(
                    "station.position and station.position.m each say where the gateway is. Keep one.");
        }
        return POSITION_M.find(settings).or(() -> POSITION.find(settings).flatMap(given -> given.or(sensed::place)));
    }

    /** {@code LAT,LON}, or {@code X,Y}. */
    public static Place place(String text, boolean geographic) {
        String expected = geographic
                ? "LAT,LON in decimal degrees, such as 48.1,11.5"
                : "X,Y in metres east and north, such as 0,40";
        try {
            List<Double> pair = Parsers.numbers(geographic ? Unit.DEGREES : Unit.METRES, -2e7, 2e7)
                    .parse(text);
            if (pair.size() == 2 && (!geographic || (Math.abs(pair.get(0)) < 90 && Math.abs(pair.get(1)) <= 180))) {
                return geographic
                        ? new Place(pair.get(1), pair.get(0), true)
                        : new Place(pair.get(0), pair.get(1), false);
            }
        } catch (Parser.Mismatch e) {
            throw new Parser.Mismatch(expected);
        }
        throw new Parser.Mismatch(expected);
    }

    private static <T> Parser<Optional<T>> orGpsd(Parser<T> parser) {
        return text -> text.equalsIgnoreCase("gpsd") ? Optional.empty() : Optional.of(parser.parse(text));
    }
}
