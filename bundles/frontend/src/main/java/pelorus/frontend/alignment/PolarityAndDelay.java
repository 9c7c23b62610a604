package pelorus.frontend.alignment;

import java.util.Arrays;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.geometry.CrossCorrelation;
import pelorus.frontend.geometry.CrossCorrelation.Weighting;
import pelorus.frontend.plan.Bins;
import pelorus.frontend.plan.Plan;

/**
 * Walks along the microphones. A correlation that peaks downwards between two neighbours is a change of polarity.
 * On a line, lags that fit one plane wave, but for the same number of samples on some channels, are a delay of those.
 */
final class PolarityAndDelay {
    /** How far a room and an array's own errors move a lag, in cycles at the top of the band. */
    private static final double TOLERANCE_CYCLES = 1.0 / 12;

    /** A delay is at least so many tolerances, which the curve of a near wave cannot give to a few channels alone. */
    private static final double SHORTEST_DELAY = 3.5;

    private static final double POSSIBLE_COSINE = 1.1;
    private static final int LAGS_PER_CYCLE = 6;

    private final CrossCorrelation correlation;
    private final double stepS;
    private final ClockDrift drift;
    private final boolean line;
    private final double rateHz;
    private final double speedMPerS;
    private final double toleranceS;
    /** Each sensor's place, as the time that sound takes along the axis, and its lag behind the one before it. */
    private final double[] placesS;

    private final double[] lagsS;
    private final boolean[] flipped;
    private final boolean[] shifted;
    private final int[] lateSamples;
    private int sensors;
    private double shiftS;

    PolarityAndDelay(Plan plan) {
        Layout layout = plan.layout();
        line = layout.isLine();
        rateHz = plan.format().rateHz();
        speedMPerS = layout.speedMPerS();
        toleranceS = TOLERANCE_CYCLES / layout.bandsHz().get(layout.bands() - 1);
        Bins bins = plan.bins();
        correlation = new CrossCorrelation(
                Weighting.SQUARED_COHERENCE, bins.first(), bins.count(), LAGS_PER_CYCLE * bins.last());
        stepS = bins.transformLength() / rateHz / correlation.length();
        drift = new ClockDrift(layout.sensors(), toleranceS);
        placesS = new double[layout.sensors()];
        lagsS = new double[layout.sensors()];
        flipped = new boolean[layout.sensors()];
        shifted = new boolean[layout.sensors()];
        lateSamples = new int[layout.sensors()];
    }

    /** Within an octave, a change of sign looks like a lag of half a cycle. */
    static boolean suits(Plan plan) {
        return plan.layout().wideband() && plan.bins().last() > 2 * plan.bins().first();
    }

    static long memoryBytes(Plan plan) {
        return CrossCorrelation.memoryBytes(LAGS_PER_CYCLE * plan.bins().last());
    }

    void review(Spectra spectra, Misalignment found) {
        sensors = spectra.sensors();
        int flips = 0;
        boolean oneSource = true;
        for (int i = 1; i < sensors; i++) {
            correlation.measure(spectra, i, i - 1);
            int sign = correlation.polarity();
            if (sign == 0) {
                return;
            }
            flipped[i] = flipped[i - 1] != sign < 0;
            flips += flipped[i] ? 1 : 0;
            int peak = correlation.peak(sign, correlation.length() / 2);
            lagsS[i] = correlation.refine(peak) * stepS;
            oneSource &= correlation.lagError(peak, spectra.snapshotCount()) * stepS < toleranceS / 3
                    && !correlation.hasRival(peak);
        }
        for (int i = 0; i < sensors; i++) {
            placesS[i] = spectra.positionM(i) / speedMPerS;
            found.turn(spectra.layoutIndex(i), flipped[i] != 2 * flips > sensors ? 2 : 0);
        }
        if (oneSource && line) {
            findDelay();
            boolean drifting = drift.review(spectra, placesS, lagsS, found);
            for (int i = 0; i < sensors; i++) {
                found.delay(spectra.layoutIndex(i), drifting ? 0 : lateSamples[i]);
            }
        }
    }

    /** Tries the direction that each pair of neighbours gives, and each pair with one between them. */
    private void findDelay() {
        Arrays.fill(lateSamples, 0);
        int most = 0;
        double shortestS = 0;
        for (int pair = 2; pair < 2 * sensors && most < sensors; pair++) {
            int last = pair / 2;
            int first = Math.max(0, last - 1 - pair % 2);
            double cosine =
                    -(lagsS[last] + (first < last - 1 ? lagsS[last - 1] : 0)) / (placesS[last] - placesS[first]);
            int moved = Math.abs(cosine) <= POSSIBLE_COSINE ? split(cosine) : -1;
            int agreeing = Math.max(moved, sensors - moved);
            boolean better = agreeing > most || (agreeing == most && Math.abs(shiftS) < shortestS);
            if (moved == 0 || (moved > 0 && better && isDelay(cosine, agreeing))) {
                most = agreeing;
                shortestS = Math.abs(shiftS);
                boolean firstIsOff = 2 * moved > sensors || (2 * moved == sensors && shiftS < 0);
                int samples = (int) Math.round((firstIsOff ? -shiftS : shiftS) * rateHz);
                for (int i = 0; i < sensors; i++) {
                    lateSamples[i] = shifted[i] != firstIsOff ? samples : 0;
                }
            }
        }
    }

    /** Marks the sensors that are shifted against the first, all by the same time. Returns their number, or else −1. */
    private int split(double cosine) {
        shiftS = 0;
        int moved = 0;
        for (int i = 1; i < sensors; i++) {
            double jumpS = lagsS[i] + cosine * (placesS[i] - placesS[i - 1]);
            shifted[i] = shifted[i - 1] != Math.abs(jumpS) > toleranceS;
            if (shifted[i] != shifted[i - 1]) {
                shiftS = shiftS == 0 ? jumpS : shiftS;
                if (Math.abs(shiftS - (shifted[i] ? jumpS : -jumpS)) > toleranceS) {
                    return -1;
                }
            }
            moved += shifted[i] ? 1 : 0;
        }
        return moved;
    }

    private boolean isDelay(double cosine, int agreeing) {
        double spanS = Math.abs(placesS[sensors - 1] - placesS[0]);
        double sizeS = Math.abs(shiftS);
        // Channels that have been rotated give a jump of the array's length, which is for the check of their order.
        boolean rotated =
                Math.abs(sizeS - Math.abs(cosine) * spanS * sensors / (sensors - 1)) < sensors * toleranceS / 2;
        int jumps = 0;
        for (int i = 1; i < sensors; i++) {
            jumps += shifted[i] != shifted[i - 1] ? 1 : 0;
        }
        return sizeS > SHORTEST_DELAY * toleranceS
                && Math.abs(Math.IEEEremainder(sizeS, 1 / rateHz)) < toleranceS
                && (agreeing >= 3 || sizeS > 2 * spanS)
                && !(rotated && jumps == 1);
    }
}
