package pelorus.frontend.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import pelorus.api.spectra.ChannelHealth.Agreement;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.calibration.Calibration;
import pelorus.frontend.plan.Plan;

/**
 * By how much each of the layout's sensors is turned and delayed. Only some frames can tell, so a finding that
 * several have made holds until one says otherwise.
 */
public final class Misalignment {
    private static final int MAX_NAMED = 8;

    /** Coherent sources can look like a fault by chance, so a finding is held only after so many frames have made it. */
    private static final int CONFIRMING_FRAMES = 3;

    /** The wiring of microphones stays as it is, so once so many frames in a row agree, only one in a few is checked. */
    private static final int SETTLING_FRAMES = 8;

    private static final int FRAMES_PER_CHECK = 4;

    private final Layout layout;
    private final double rateHz;
    private final int[] quarterTurns;
    private final int[] lateSamples;
    private final double[] driftsS;
    /** It changes only what a frame can tell. */
    private final BiConsumer<Spectra, Misalignment> check;

    private boolean changed;
    private boolean judged;
    private long framesFound;
    private int framesToSkip;

    public Misalignment(Plan plan) {
        layout = plan.layout();
        rateHz = plan.format().rateHz();
        quarterTurns = new int[layout.sensors()];
        lateSamples = new int[layout.sensors()];
        driftsS = new double[layout.sensors()];
        if (PolarityAndDelay.suits(plan)) {
            check = new PolarityAndDelay(plan)::review;
        } else {
            check = !layout.wideband() && layout.isLine() ? new QuarterTurns(layout)::review : (spectra, found) -> {};
        }
    }

    public static long memoryBytes(Plan plan) {
        return 64L * plan.layout().sensors() + (PolarityAndDelay.suits(plan) ? PolarityAndDelay.memoryBytes(plan) : 0);
    }

    /** Takes a frame that has not been corrected for this, and tells whether the finding has changed. */
    public boolean review(Spectra spectra) {
        if (framesToSkip > 0) {
            framesToSkip--;
            return false;
        }
        changed = false;
        judged = false;
        if (spectra.sensors() >= 2) {
            check.accept(spectra, this);
        }
        if (judged) {
            framesFound = changed ? 1 : framesFound + 1;
            framesToSkip = layout.wideband() && framesFound >= SETTLING_FRAMES ? FRAMES_PER_CHECK - 1 : 0;
        } else if (framesFound < CONFIRMING_FRAMES) {
            for (int sensor = 0; sensor < layout.sensors(); sensor++) {
                turn(sensor, 0);
                delay(sensor, 0);
            }
        }
        return changed;
    }

    void turn(int sensor, int quarters) {
        judged = true;
        changed |= quarterTurns[sensor] != quarters;
        quarterTurns[sensor] = quarters;
    }

    void delay(int sensor, int samples) {
        changed |= lateSamples[sensor] != samples;
        lateSamples[sensor] = samples;
    }

    /** By how much a sensor's own clock has fallen behind, or 0. That takes several frames to find, and so is sure. */
    void drift(int sensor, double lateS) {
        changed |= driftsS[sensor] != lateS;
        driftsS[sensor] = lateS;
    }

    /** The user's calibration, with this added. */
    public Calibration addedTo(Calibration given) {
        List<Calibration.Channel> channels = new ArrayList<>();
        for (int sensor = 0; sensor < layout.sensors(); sensor++) {
            Calibration.Channel own = given.channels().get(sensor);
            double phaseDeg = own.phaseDeg() + 90.0 * quarterTurns[sensor];
            double delayUs = own.delayUs() + 1e6 * (lateSamples[sensor] / rateHz + driftsS[sensor]);
            channels.add(new Calibration.Channel(own.channel(), own.gainDb(), phaseDeg, delayUs));
        }
        return new Calibration(given.wideband(), channels);
    }

    public Agreement of(int sensor) {
        if (lateSamples[sensor] != 0 || driftsS[sensor] != 0) {
            return Agreement.DELAYED;
        }
        return quarterTurns[sensor] == 0
                ? Agreement.OK
                : quarterTurns[sensor] == 2 ? Agreement.INVERTED : Agreement.DEPHASED;
    }

    public List<String> warnings() {
        return IntStream.range(0, layout.sensors())
                .filter(sensor -> of(sensor) != Agreement.OK)
                .limit(MAX_NAMED)
                .mapToObj(sensor -> "channel " + layout.channels().get(sensor) + " is " + describe(sensor))
                .toList();
    }

    private String describe(int sensor) {
        int samples = Math.abs(lateSamples[sensor]);
        String corrected = " against the others, which is corrected for; ";
        if (driftsS[sensor] != 0) {
            return "drifting against the first, which is corrected for while one source is heard;"
                    + " give all sound cards one clock";
        }
        return switch (of(sensor)) {
            case DELAYED ->
                (lateSamples[sensor] > 0 ? "late" : "early") + " by " + samples
                        + (samples == 1 ? " sample" : " samples") + corrected
                        + "check the sound card's driver and that the array is straight, or calibrate";
            case INVERTED -> "inverted" + corrected + "check its wiring, or calibrate";
            default -> "90 degrees out of phase" + corrected + "synchronise the receivers, or calibrate";
        };
    }
}
