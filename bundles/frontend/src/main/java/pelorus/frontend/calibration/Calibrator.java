package pelorus.frontend.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import pelorus.api.BadInputException;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.calibration.Calibration.Channel;
import pelorus.numerics.Steering;

/**
 * Measures a calibration from one distant source at a known angle. Gains are given against their mean, and phases and
 * delays against the first channel.
 */
public final class Calibrator {
    private static final double COHERENCE_OVER_NOISE = 12;
    private static final double ALWAYS_ENOUGH_COHERENCE = 0.9;
    // Weights grow with the signal-to-noise ratio, up to the point where the room and not the noise sets the error.
    private static final double MAX_WEIGHT = 10;
    // Keeps the bins that hold nothing but a window's leakage from counting.
    private static final double POWER_FLOOR = 1e-3;
    private static final double MIN_SPREAD_BINS = 4;
    private static final double GOOD_FIT = 0.9;

    /**
     * A calibration, and how far to trust it.
     *
     * @param fit the share of what the channels have in common that one source and these corrections explain
     */
    public record Result(Calibration calibration, double fit, List<String> warnings) {}

    private record Band(int index, ResponseFit response, double weight) {}

    private final Layout layout;
    private final Vector3 direction;
    private final List<Band> bands = new ArrayList<>();

    private Calibrator(Layout layout, Spectra spectra, Vector3 direction) {
        this.layout = layout;
        this.direction = direction;
        double needed = Math.min(ALWAYS_ENOUGH_COHERENCE, COHERENCE_OVER_NOISE / (double) spectra.snapshotCount());
        for (int band = 0; band < layout.bands(); band++) {
            ResponseFit response = new ResponseFit(spectra, band);
            double coherence = response.squaredCoherence(layout.wideband() ? POWER_FLOOR : POWER_FLOOR * POWER_FLOOR);
            if (coherence > needed) {
                bands.add(new Band(band, response, coherence / (1 - coherence + 1 / MAX_WEIGHT)));
            }
        }
    }

    /** Takes spectra that were made with no calibration, and the unit vector towards the source. */
    public static Result measure(Layout layout, Spectra spectra, Vector3 direction) {
        if (spectra.sensors() < layout.sensors()) {
            throw new BadInputException(
                    "The array cannot be calibrated while " + spectra.warnings().get(0)
                            + ". Mend that, or leave the channel out with --channels and --positions.");
        }
        Calibrator calibrator = new Calibrator(layout, spectra, direction);
        if (calibrator.bands.isEmpty()) {
            throw new BadInputException("No source stands out from the noise in this recording. Record one loud "
                    + "source for longer, or name its frequencies with --band. A tone at 0 Hz counts as an offset.");
        }
        return calibrator.result(spectra);
    }

    private Result result(Spectra spectra) {
        double maxDelayS = maxDelayS();
        List<Channel> channels = new ArrayList<>();
        double agreement = 0;
        for (int sensor = 0; sensor < layout.sensors(); sensor++) {
            PhaseLine line = PhaseLine.through(phases(sensor), sensor == 0 ? 0 : maxDelayS);
            agreement += sensor == 0 ? 0 : line.agreement() / (layout.sensors() - 1);
            channels.add(new Channel(
                    layout.channels().get(sensor),
                    gainDb(sensor),
                    Math.toDegrees(line.phaseRad()),
                    1e6 * line.delayS()));
        }
        double fit = agreement * mean(band -> band.response().explainedShare());
        List<String> warnings = new ArrayList<>();
        for (ChannelHealth channel : spectra.channels()) {
            if (channel.state() == ChannelHealth.State.CLIPPED) {
                warnings.add("channel " + channel.channel() + " is clipped, so its gain reads too low");
            }
        }
        if (fit < GOOD_FIT) {
            warnings.add("one source explains too little of the recording: echo or other sources may have gone into "
                    + "the calibration, so check it on a second angle");
        }
        if (layout.wideband() && maxDelayS == 0) {
            warnings.add("the source is too narrow to show delays, so the calibration holds only near "
                    + Math.round(mean(this::hz)) + " Hz");
        }
        return new Result(new Calibration(layout.wideband(), channels), fit, warnings);
    }

    /** A quarter of a segment, beyond which channels share too little of one; or 0 if the source is too narrow. */
    private double maxDelayS() {
        double centre = mean(Band::index);
        if (Math.sqrt(mean(band -> Math.pow(band.index() - centre, 2))) < MIN_SPREAD_BINS) {
            return 0;
        }
        return 1 / (4 * (layout.bandsHz().get(1) - layout.bandsHz().get(0)));
    }

    private double gainDb(int sensor) {
        return 20 / Math.log(10) * mean(band -> band.response().logGainOverMean(sensor));
    }

    /** What is left of a sensor's phase against the first one's, once the wave's own is taken off. */
    private PhaseLine.Point[] phases(int sensor) {
        double leadM =
                layout.pointsM().get(sensor).minus(layout.pointsM().get(0)).dot(direction);
        return bands.stream()
                .map(band -> new PhaseLine.Point(
                        hz(band),
                        band.response().phaseRad(sensor)
                                - band.response().phaseRad(0)
                                - Steering.phaseRad(layout.cyclesPerMetre(band.index()) * leadM, 1),
                        band.weight()))
                .toArray(PhaseLine.Point[]::new);
    }

    private double hz(Band band) {
        return layout.bandsHz().get(band.index());
    }

    private double mean(ToDoubleFunction<Band> value) {
        double sum = bands.stream()
                .mapToDouble(band -> band.weight() * value.applyAsDouble(band))
                .sum();
        return sum / bands.stream().mapToDouble(Band::weight).sum();
    }
}
