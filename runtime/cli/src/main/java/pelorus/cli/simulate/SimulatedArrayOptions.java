package pelorus.cli.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.space.ArrayAxes;
import pelorus.api.space.Vector3;
import pelorus.cli.options.OptionValues;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.SensorPositions;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.PaperScene;
import pelorus.simulator.SoundScene;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Unit;
import picocli.CommandLine.Option;

/** A simulated array: its geometry and its flaws. */
public final class SimulatedArrayOptions {
    private static final double LIGHT_M_PER_S = PaperScene.CARRIER_HZ;
    private static final double MAX_TRAVEL_SAMPLES = 1e5;

    @Option(names = "--sensors", paramLabel = "D", order = 30, description = "Default: 100, or 8 for sound.")
    private @Nullable String sensors;

    @Option(
            names = "--spacing-wavelengths",
            paramLabel = "X",
            order = 31,
            description = "Between neighbours, for I/Q. Default: 0.5.")
    private @Nullable String spacingWavelengths;

    @Option(
            names = "--spacing",
            paramLabel = "M",
            order = 32,
            description = "Metres between neighbours. Default for sound: 0.04.")
    private @Nullable String spacing;

    @Option(
            names = "--positions",
            paramLabel = "M,M,...",
            order = 33,
            description = "Uneven spacing: metres along the axis.")
    private @Nullable String positions;

    @Option(
            names = "--circle",
            paramLabel = "M",
            order = 33,
            description =
                    "The radius of a ring, of 6 sensors unless --sensors says otherwise. Angles are then azimuths.")
    private @Nullable String circle;

    @Option(
            names = "--points",
            paramLabel = "X,Y;X,Y;...",
            order = 33,
            description = "Any shape, as analyze takes it. Angles are then azimuths.")
    private @Nullable String points;

    @Option(
            names = "--carrier",
            paramLabel = "HZ",
            order = 34,
            description = "For I/Q. Default: the one whose wavelength is a metre.")
    private @Nullable String carrier;

    @Option(
            names = "--speed",
            paramLabel = "M/S",
            order = 35,
            description = "Default: 343 for sound, that of light for I/Q.")
    private @Nullable String speed;

    @Option(names = "--rate", paramLabel = "HZ", order = 36, description = "Default: 16000 for sound, 16384 for I/Q.")
    private @Nullable String rate;

    @Option(
            names = "--gain-error",
            paramLabel = "DB",
            order = 40,
            description = "Standard deviation of the sensors' gains.")
    private @Nullable String gainError;

    @Option(
            names = "--phase-error",
            paramLabel = "DEG",
            order = 41,
            description =
                    "Standard deviation of their phases; for sound, of delays that give this phase where the spacing is half a wave.")
    private @Nullable String phaseError;

    @Option(
            names = "--amplifier-error",
            paramLabel = "DB",
            order = 42,
            description = "Standard deviation of gains that act on the noise too.")
    private @Nullable String amplifierError;

    @Option(
            names = "--uneven-noise",
            paramLabel = "DB",
            order = 43,
            description = "Standard deviation of the channels' noise powers.")
    private @Nullable String unevenNoise;

    @Option(
            names = "--dc-offset",
            paramLabel = "X",
            order = 44,
            description = "Each channel's offset, as a multiple of the noise's RMS.")
    private @Nullable String dcOffset;

    @Option(
            names = "--echo",
            paramLabel = "DB",
            order = 45,
            description = "The power of each source's 6 reflections, against its direct wave.")
    private @Nullable String echo;

    @Option(
            names = "--dead",
            paramLabel = "N,N,...",
            order = 46,
            description = "Channels, from 0, that give only zeros.")
    private @Nullable String dead;

    /** Metres with no carrier can only mean sound. */
    boolean suggestsSound() {
        return !inMetres().isEmpty() && carrier == null;
    }

    private List<String> inMetres() {
        return Stream.of(
                        spacing == null ? "" : "--spacing",
                        positions == null ? "" : "--positions",
                        circle == null ? "" : "--circle",
                        points == null ? "" : "--points")
                .filter(name -> !name.isEmpty())
                .toList();
    }

    boolean suggestsRadio() {
        return spacingWavelengths != null || carrier != null;
    }

    /** The waves' speed, if it is not the default. */
    public Optional<Double> speedMPerS() {
        return OptionValues.number("--speed", speed, Unit.METRES_PER_SECOND, 1, 3e8);
    }

    void applyTo(PaperScene scene) {
        double speedMPerS = speedMPerS().orElse(LIGHT_M_PER_S);
        double carrierHz =
                OptionValues.number("--carrier", carrier, Unit.HERTZ, 1, 1e12).orElse(speedMPerS);
        scene.carrier(carrierHz, speedMPerS);
        if (inMetres().isEmpty()) {
            scene.sensors(
                    count(100),
                    OptionValues.number("--spacing-wavelengths", spacingWavelengths, 1e-3, 100)
                            .orElse(0.5));
        } else {
            OptionValues.refuse(
                    "--spacing-wavelengths",
                    spacingWavelengths,
                    "says again what " + inMetres().get(0) + " says");
            scene.pointsWavelengths(pointsM(100).stream()
                    .map(point -> point.times(carrierHz / speedMPerS))
                    .toList());
        }
        OptionValues.number("--rate", rate, Unit.HERTZ, 1, SourceKeys.MAX_RATE_HZ)
                .ifPresent(scene::rateHz);
        scene.errors(errors(scene.format().channels()));
    }

    void applyTo(SoundScene scene) {
        OptionValues.refuse("--spacing-wavelengths", spacingWavelengths, "is for I/Q; sound takes --spacing in metres");
        OptionValues.refuse("--carrier", carrier, "is for I/Q, not for sound");
        List<Vector3> pointsM = sensors != null || !inMetres().isEmpty()
                ? pointsM(8)
                : scene.format().pointsM();
        speedMPerS().ifPresent(scene::speedMPerS);
        OptionValues.number("--rate", rate, Unit.HERTZ, 100, 1e6).ifPresent(scene::rateHz);
        if (Vector3.span(pointsM) / scene.speedMPerS() * scene.format().rateHz() > MAX_TRAVEL_SAMPLES) {
            throw new BadInputException("Sound would take more than " + Parsers.plain(MAX_TRAVEL_SAMPLES)
                    + " samples to cross this array. Check that its spacing is in metres.");
        }
        scene.pointsM(pointsM).errors(errors(pointsM.size()));
    }

    private int count(int usual) {
        return OptionValues.integer("--sensors", sensors, 2, SourceKeys.MAX_CHANNELS)
                .orElse(usual);
    }

    /** Points that lie on a line are laid along x, as analyze does. */
    private List<Vector3> pointsM(int usualCount) {
        if (inMetres().size() > 1) {
            throw new BadInputException(
                    inMetres().get(0) + " says again what " + inMetres().get(1) + " says. Leave it out.");
        }
        if (circle != null) {
            return laidOut(SensorPositions.circle(
                    count(6), OptionValues.required("--circle", circle, Parsers.number(Unit.METRES, 1e-6, 1e5))));
        }
        if (positions == null && points == null) {
            double spacingM = OptionValues.number("--spacing", spacing, Unit.METRES, 1e-6, 1e5)
                    .orElse(0.04);
            return Vector3.alongX(IntStream.range(0, count(usualCount))
                    .mapToObj(d -> d * spacingM)
                    .toList());
        }
        List<Vector3> listed = OptionValues.numbers("--positions", positions, Unit.METRES, -1e6, 1e6)
                .map(metres -> Vector3.alongX(Arrays.stream(metres).boxed().toList()))
                .orElseGet(() ->
                        ArrayKeys.POINTS.get(Settings.EMPTY.with(ArrayKeys.POINTS.name(), String.valueOf(points))));
        if (Set.copyOf(listed).size() < 2
                || listed.size() > SourceKeys.MAX_CHANNELS
                || listed.size() != count(listed.size())) {
            throw new BadInputException(inMetres().get(0) + " lists " + listed.size()
                    + ". Give one for each sensor, from 2 to " + SourceKeys.MAX_CHANNELS + ".");
        }
        return laidOut(listed);
    }

    private static List<Vector3> laidOut(List<Vector3> pointsM) {
        ArrayAxes axes = ArrayAxes.of(pointsM);
        return axes.dimensions() > 1
                ? pointsM
                : Vector3.alongX(pointsM.stream().map(axes.first()::dot).toList());
    }

    private ArrayErrors errors(int channels) {
        Optional<Double> echoDb = OptionValues.number("--echo", echo, Unit.DECIBELS, -100, 20);
        return new ArrayErrors(
                OptionValues.number("--gain-error", gainError, Unit.DECIBELS, 0, 20)
                        .orElse(0.0),
                OptionValues.number("--phase-error", phaseError, Unit.DEGREES, 0, 180)
                        .orElse(0.0),
                OptionValues.number("--amplifier-error", amplifierError, Unit.DECIBELS, 0, 20)
                        .orElse(0.0),
                OptionValues.number("--dc-offset", dcOffset, 0, 1e4).orElse(0.0),
                OptionValues.number("--uneven-noise", unevenNoise, Unit.DECIBELS, 0, 20)
                        .orElse(0.0),
                echoDb.orElse(0.0),
                echoDb.isPresent() ? 6 : 0,
                OptionValues.value("--dead", dead, Parsers.indices(channels - 1))
                        .orElse(List.of()));
    }
}
