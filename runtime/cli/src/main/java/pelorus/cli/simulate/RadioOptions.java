package pelorus.cli.simulate;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.cli.options.OptionValues;
import pelorus.simulator.PaperScene;
import pelorus.simulator.RadioFlaws;
import pelorus.simulator.Scene;
import pelorus.support.settings.Unit;
import picocli.CommandLine.Option;

/** The flaws of real antennas, paths and receivers, for I/Q. */
final class RadioOptions {
    private static final int DELAYED_PATHS = 3;
    private static final double LONGEST_DELAY_SAMPLES = 8;
    private static final int PACKETS_PER_FRAME = 32;

    @Option(
            names = "--antenna-error",
            paramLabel = "X",
            order = 60,
            description = "For I/Q, the standard deviation of the antennas' places, in wavelengths.")
    private @Nullable String place;

    @Option(
            names = "--coupling",
            paramLabel = "DB",
            order = 61,
            description = "For I/Q, what an antenna passes to its neighbour.")
    private @Nullable String coupling;

    @Option(
            names = "--multipath",
            paramLabel = "DB",
            order = 62,
            description = "For I/Q, the power of each source's 3 reflections that come up to 8 samples late.")
    private @Nullable String multipath;

    @Option(
            names = "--bursts",
            paramLabel = "SHARE",
            order = 63,
            description =
                    "For I/Q, the share of a frame's 32 packets in which a source sends. Use it with --signal noise or tone.")
    private @Nullable String bursts;

    @Option(
            names = "--wander",
            paramLabel = "DB",
            order = 64,
            description = "For I/Q, how much each channel's response changes from packet to packet.")
    private @Nullable String wander;

    @Option(
            names = "--spur",
            paramLabel = "DB",
            order = 65,
            description = "For I/Q, a tone from no direction, against the strongest source or else the noise.")
    private @Nullable String spur;

    boolean given() {
        return Stream.of(place, coupling, multipath, bursts, wander, spur).anyMatch(Objects::nonNull);
    }

    void refuseForSound() {
        if (given()) {
            throw new BadInputException(
                    "--antenna-error, --coupling, --multipath, --bursts, --wander and --spur are for"
                            + " I/Q, not for sound. Leave them out.");
        }
    }

    Scene spoil(PaperScene paper) {
        double placeWavelengths =
                OptionValues.number("--antenna-error", place, 0, 1).orElse(0.0);
        double duty = OptionValues.number("--bursts", bursts, 0.01, 1).orElse(1.0);
        int packetSamples = Math.max(1, paper.frameSamples() / PACKETS_PER_FRAME);
        return paper.radioFlaws(new RadioFlaws(
                new RadioFlaws.Antennas(placeWavelengths, Math.sqrt(power("--coupling", coupling, 0)), 0, 0),
                new RadioFlaws.Paths(
                        0, 0, DELAYED_PATHS, power("--multipath", multipath, 20), LONGEST_DELAY_SAMPLES, 0, 0),
                new RadioFlaws.Wander(packetSamples, duty, power("--wander", wander, 0), 0, 0),
                new RadioFlaws.Interference(power("--spur", spur, 60), 0, 0, 0)));
    }

    private static double power(String option, @Nullable String db, double mostDb) {
        return OptionValues.number(option, db, Unit.DECIBELS, -100, mostDb)
                .map(value -> Math.pow(10, value / 10))
                .orElse(0.0);
    }
}
