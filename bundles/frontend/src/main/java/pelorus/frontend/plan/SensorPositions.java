package pelorus.frontend.plan;

import static pelorus.frontend.keys.ArrayKeys.CARRIER;
import static pelorus.frontend.keys.ArrayKeys.CHANNELS;
import static pelorus.frontend.keys.ArrayKeys.CIRCLE;
import static pelorus.frontend.keys.ArrayKeys.POINTS;
import static pelorus.frontend.keys.ArrayKeys.POSITIONS;
import static pelorus.frontend.keys.ArrayKeys.SECTOR;
import static pelorus.frontend.keys.ArrayKeys.SPACING;
import static pelorus.frontend.keys.ArrayKeys.SPACING_WAVELENGTHS;
import static pelorus.frontend.keys.ArrayKeys.SPEED;
import static pelorus.support.settings.Parsers.plain;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.ArrayAxes;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Sector;
import pelorus.support.settings.Key;
import pelorus.support.settings.Spans;

/**
 * Where the sensors are, and what reaches them.
 *
 * @param pointsM a line's lie along x
 * @param carrierHz the one frequency that steers a narrowband array; empty for a wideband one
 */
public record SensorPositions(
        List<Integer> channels, List<Vector3> pointsM, double speedMPerS, Optional<Double> carrierHz, Sector sector) {
    public static final int MAX_SENSORS = 512;

    /** Each of these says where the sensors are. */
    public static final List<Key<?>> KEYS = List.of(SPACING, POSITIONS, SPACING_WAVELENGTHS, POINTS, CIRCLE);

    private static final double SOUND_M_PER_S = 343;
    private static final double LIGHT_M_PER_S = 299_792_458;

    /** Whether the settings say where the sensors are. */
    public static boolean isGiven(Settings settings) {
        return !spacingKeys(settings).isEmpty();
    }

    /** Where nothing says where the sensors are: this spacing for sound, and half a wavelength for I/Q. */
    public static Settings orEven(Settings settings, StreamFormat format, double soundSpacingM) {
        if (isGiven(settings) || !format.pointsM().isEmpty()) {
            return settings;
        }
        return format.complex()
                ? settings.with(SPACING_WAVELENGTHS.name(), "0.5")
                : settings.with(SPACING.name(), plain(soundSpacingM));
    }

    /** The number of sensors, where the settings list their places. */
    public static Optional<Integer> listed(Settings settings) {
        return POSITIONS
                .find(settings)
                .map(List::size)
                .or(() -> POINTS.find(settings).map(List::size));
    }

    /** Whether the settings give a ring, or points that lie on no line. */
    public static boolean isNoLine(Settings settings) {
        return CIRCLE.isSet(settings)
                || POINTS.find(settings)
                        .filter(points -> Set.copyOf(points).size() > 2
                                && ArrayAxes.of(points).dimensions() > 1)
                        .isPresent();
    }

    /** An even ring in the x-y plane, counter-clockwise from +x. */
    public static List<Vector3> circle(int sensors, double radiusM) {
        return IntStream.range(0, sensors)
                .mapToObj(i -> Vector3.towards(360.0 * i / sensors, 0).times(radiusM))
                .toList();
    }

    /** The stream's channels that the settings choose, in array order. */
    public static List<Integer> channels(Settings settings, StreamFormat format) {
        List<Integer> channels = CHANNELS.find(settings)
                .orElseGet(() -> IntStream.range(0, format.channels()).boxed().toList());
        for (int channel : channels) {
            if (channel >= format.channels()) {
                throw new BadInputException(CHANNELS.label() + " names channel " + channel + ", but the input has only "
                        + format.channels() + ". Channels are counted from 0, so use 0 to " + (format.channels() - 1)
                        + ".");
            }
            if (channels.indexOf(channel) != channels.lastIndexOf(channel)) {
                throw new BadInputException(
                        CHANNELS.label() + " names channel " + channel + " twice. Name each channel once.");
            }
        }
        return channels;
    }

    static SensorPositions of(Settings settings, StreamFormat format) {
        List<Integer> channels = channels(settings, format);
        requireAnArray(channels.size(), format);
        List<String> spacingKeys = spacingKeys(settings);
        if (spacingKeys.size() > 1) {
            throw new BadInputException(String.join(" and ", spacingKeys)
                    + " each say where the sensors are. Keep one; an empty value unsets a key.");
        }
        Optional<Double> carrierHz = CARRIER.find(settings).or(() -> statedCarrierHz(format));
        double speed = SPEED.find(settings).orElse(carrierHz.isPresent() ? LIGHT_M_PER_S : SOUND_M_PER_S);
        if (SPACING_WAVELENGTHS.isSet(settings)) {
            double steeringHz = carrierHz.orElse(speed); // without a carrier, the wavelength is one metre
            double spacingM = SPACING_WAVELENGTHS.get(settings) * speed / steeringHz;
            return new SensorPositions(
                    channels, even(channels.size(), spacingM), speed, Optional.of(steeringHz), sector(settings, true));
        }
        List<Vector3> pointsM = pointsM(settings, format, channels);
        if (format.complex() && carrierHz.isEmpty()) {
            throw new BadInputException("The input holds I/Q samples, and their wavelength is not known. Give "
                    + CARRIER.label() + " in Hz, or the spacing as " + SPACING_WAVELENGTHS.label() + ".");
        }
        ArrayAxes axes = ArrayAxes.of(pointsM);
        boolean line = axes.dimensions() == 1;
        return new SensorPositions(
                channels,
                line ? Vector3.alongX(pointsM.stream().map(axes.first()::dot).toList()) : pointsM,
                speed,
                carrierHz,
                sector(settings, line));
    }

    /** Of all pairs of sensors. */
    public static DoubleSummaryStatistics distancesM(List<Vector3> pointsM) {
        DoubleSummaryStatistics distancesM = new DoubleSummaryStatistics();
        for (int i = 1; i < pointsM.size(); i++) {
            for (int j = 0; j < i; j++) {
                distancesM.accept(pointsM.get(i).distance(pointsM.get(j)));
            }
        }
        return distancesM;
    }

    private static Sector sector(Settings settings, boolean line) {
        return SECTOR.find(settings)
                .map(span -> line ? Spans.onLine(span, SECTOR.label()) : span)
                .map(span -> new Sector(span.low(), span.high()))
                .orElse(line ? Sector.ALL : Sector.CIRCLE);
    }

    private static void requireAnArray(int sensors, StreamFormat format) {
        if (sensors < 2) {
            throw new BadInputException(
                    format.channels() < 2
                            ? "The input has one channel, and a bearing needs at least two. Give a recording with "
                                    + "several channels, or one mono file for each sensor."
                            : CHANNELS.label() + " must name at least two channels: one channel gives no bearing.");
        }
        if (sensors > MAX_SENSORS) {
            throw new BadInputException("The array has " + sensors + " channels, and the limit is " + MAX_SENSORS
                    + ". Choose fewer with " + CHANNELS.label() + ".");
        }
    }

    private static List<String> spacingKeys(Settings settings) {
        return KEYS.stream().filter(key -> key.isSet(settings)).map(Key::label).toList();
    }

    /** Real samples are sound unless the user says otherwise, whatever centre frequency their metadata has. */
    private static Optional<Double> statedCarrierHz(StreamFormat format) {
        return Optional.of(format.carrierHz().orElse(0)).filter(hz -> format.complex() && hz > 0);
    }

    private static List<Vector3> pointsM(Settings settings, StreamFormat format, List<Integer> channels) {
        if (SPACING.isSet(settings)) {
            return even(channels.size(), SPACING.get(settings));
        }
        if (CIRCLE.isSet(settings)) {
            return circle(channels.size(), CIRCLE.get(settings));
        }
        if (!isGiven(settings) && format.pointsM().size() != format.channels()) {
            throw new BadInputException("The spacing of the sensors is not known. Give " + SPACING.label()
                    + " in metres, " + POSITIONS.label() + " if it is uneven, or " + SPACING_WAVELENGTHS.label()
                    + ". For other shapes than a line, give " + CIRCLE.label() + " or " + POINTS.label() + ".");
        }
        String label = (POINTS.isSet(settings) ? POINTS : POSITIONS).label();
        List<Vector3> pointsM = POINTS.find(settings)
                .or(() -> POSITIONS.find(settings).map(Vector3::alongX))
                .orElseGet(() -> channels.stream().map(format.pointsM()::get).toList());
        if (pointsM.size() != channels.size()) {
            throw new BadInputException(label + " has " + pointsM.size() + " positions, but " + channels.size()
                    + " channels are in use. Give one for each, or choose channels with " + CHANNELS.label() + ".");
        }
        for (int i = 0; i < channels.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (!(pointsM.get(i).distance(pointsM.get(j)) > 0)) {
                    throw new BadInputException("Channels " + channels.get(j) + " and " + channels.get(i)
                            + " have the same position. Give each its own place in " + label + ".");
                }
            }
        }
        return pointsM;
    }

    private static List<Vector3> even(int sensors, double spacingM) {
        return Vector3.alongX(
                IntStream.range(0, sensors).mapToObj(i -> i * spacingM).toList());
    }
}
