package pelorus.frontend.alignment;

import java.util.Arrays;
import java.util.Collections;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.geometry.PhaseCheck;
import pelorus.numerics.Steering;

/**
 * Tuners that divide one clock can lock a multiple of 90° apart. With one wave in the band, most antennas then fit a
 * direction, and the others fit it once they are turned.
 */
final class QuarterTurns {
    private static final double QUARTER_RAD = Math.PI / 2;

    /** With three antennas, any one of them may be the one that is off. */
    private static final int FEWEST_SENSORS = 4;

    /** Larger arrays are not built from separate tuners, and one channel hardly moves their bearings. */
    private static final int MOST_SENSORS = 16;

    /** The rms error of phase that may be left. */
    private static final double TOLERANCE_RAD = Math.toRadians(10);

    /** From one direction that is tried to the next, the phase across the array changes by this much. */
    private static final double STEP_RAD = Math.toRadians(10);

    private final Layout layout;
    private final double[] phasesRad = new double[MOST_SENSORS];
    private final int[] turns = new int[MOST_SENSORS];
    private final int[] bestTurns = new int[MOST_SENSORS];
    private final int[] counts = new int[4];
    private final int steps;

    QuarterTurns(Layout layout) {
        this.layout = layout;
        double apertureWavelengths = (Collections.max(layout.positionsM()) - Collections.min(layout.positionsM()))
                * layout.cyclesPerMetre(0);
        steps = 1 + (int) (2 * Steering.phaseRad(apertureWavelengths, 1) / STEP_RAD);
    }

    void review(Spectra spectra, Misalignment found) {
        int sensors = spectra.sensors();
        if (sensors < FEWEST_SENSORS || sensors > MOST_SENSORS || !PhaseCheck.isOneWave(spectra)) {
            return;
        }
        float[] r = spectra.covariance(0);
        for (int i = 0; i < sensors; i++) {
            phasesRad[i] = Math.atan2(r[2 * i * sensors + 1], r[2 * i * sensors]);
        }
        int most = 0;
        boolean ambiguous = false;
        for (int step = 0; step <= steps; step++) {
            int agreeing = fit(spectra, 2.0 * step / steps - 1);
            ambiguous = agreeing == most
                    ? ambiguous || !Arrays.equals(turns, 0, sensors, bestTurns, 0, sensors)
                    : ambiguous && agreeing < most;
            if (agreeing > most) {
                most = agreeing;
                System.arraycopy(turns, 0, bestTurns, 0, sensors);
            }
        }
        // With more turns almost any phases fit some direction. Then the checks of the geometry have the word.
        boolean sure = !ambiguous && 4 * most >= 3 * sensors;
        for (int i = 0; i < sensors; i++) {
            found.turn(spectra.layoutIndex(i), sure ? bestTurns[i] : 0);
        }
    }

    /** Finds the turns against the majority for one direction. Returns how many need none, or 0 if they fit poorly. */
    private int fit(Spectra spectra, double cosine) {
        int sensors = spectra.sensors();
        Arrays.fill(counts, 0);
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < sensors; i++) {
            double wavelengths = layout.cyclesPerMetre(0) * (spectra.positionM(i) - spectra.positionM(0));
            double leftRad = phasesRad[i] - Steering.phaseRad(wavelengths, cosine);
            int quarters = (int) Math.round(leftRad / QUARTER_RAD);
            double errorRad = leftRad - quarters * QUARTER_RAD;
            sum += errorRad;
            squares += errorRad * errorRad;
            turns[i] = quarters & 3;
            counts[turns[i]]++;
        }
        int usual = 0;
        for (int quarters = 1; quarters < counts.length; quarters++) {
            usual = counts[quarters] > counts[usual] ? quarters : usual;
        }
        for (int i = 0; i < sensors; i++) {
            turns[i] = (turns[i] - usual) & 3;
        }
        return squares - sum * sum / sensors < (sensors - 2) * TOLERANCE_RAD * TOLERANCE_RAD ? counts[usual] : 0;
    }
}
