package pelorus.frontend.alignment;

import java.util.Arrays;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.plan.Plan;

/**
 * Walks along the microphones. A correlation that peaks downwards between two neighbours is a change of polarity.
 * On a line, lags that fit one plane wave, but for the same number of samples on some channels, are a delay of those.
 */
final class PolarityAndDelay implements AlignmentCheck {
    /** How far a room and an array's own errors move a lag, in cycles at the top of the band. */
    private static final double TOLERANCE_CYCLES = 1.0 / 12;

    /** A delay is at least so many tolerances, which the curve of a near wave cannot give to a few channels alone. */
    private static final double SHORTEST_DELAY = 3.5;

    private static final double POSSIBLE_COSINE = 1.1;

    private final PairLags lags;
    private final ClockDrift drift;
    private final boolean line;
    private final double rateHz;
    private final double speedMPerS;
    private final double toleranceS;
    private final double[] lagsS;
    private final boolean[] flipped;
    private final boolean[] shifted;
    private final int[] lateSamples;
    private double shiftS;

    PolarityAndDelay(Plan plan) {
        Layout layout = plan.layout();
        line = layout.isLine();
        rateHz = plan.format().rateHz();
        speedMPerS = layout.speedMPerS();
        toleranceS = TOLERANCE_CYCLES / layout.bandsHz().get(layout.bands() - 1);
        lags = new PairLags(plan, toleranceS / 3);
        drift = new ClockDrift(layout, toleranceS);
        lagsS = new double[layout.sensors()];
        flipped = new boolean[layout.sensors()];
        shifted = new boolean[layout.sensors()];
        lateSamples = new int[layout.sensors()];
    }

    @Override
    public void review(Spectra spectra, Misalignment found) {
        int sensors = spectra.sensors();
        int flips = 0;
        boolean oneSource = true;
        for (int i = 1; i < sensors; i++) {
            int sign = lags.measure(spectra, i);
            if (sign == 0) {
                return;
            }
            flipped[i] = flipped[i - 1] != sign < 0;
            flips += flipped[i] ? 1 : 0;
            lagsS[i] = lags.lagS();
            oneSource &= lags.isSharp();
        }
        for (int i = 0; i < sensors; i++) {
            found.turn(spectra.layoutIndex(i), flipped[i] != 2 * flips > sensors ? 2 : 0);
        }
        if (oneSource && line) {
            findDelay(spectra);
            boolean drifting = drift.review(spectra, lagsS, found);
            for (int i = 0; i < sensors; i++) {
                found.delay(spectra.layoutIndex(i), drifting ? 0 : lateSamples[i]);
            }
        }
    }

    /** Tries the direction that each pair of neighbours gives, and each pair with one between them. */
    private void findDelay(Spectra spectra) {
        int sensors = spectra.sensors();
        Arrays.fill(lateSamples, 0);
        int most = 0;
        double shortestS = 0;
        for (int pair = 2; pair < 2 * sensors && most < sensors; pair++) {
            int last = pair / 2;
            int first = Math.max(0, last - 1 - pair % 2);
            double cosine = -(lagsS[last] + (first < last - 1 ? lagsS[last - 1] : 0)) / transitS(spectra, first, last);
            int moved = Math.abs(cosine) <= POSSIBLE_COSINE ? split(spectra, cosine) : -1;
            int agreeing = Math.max(moved, sensors - moved);
            boolean better = agreeing > most || (agreeing == most && Math.abs(shiftS) < shortestS);
            if (moved == 0 || (moved > 0 && better && isDelay(spectra, cosine, agreeing))) {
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
    private int split(Spectra spectra, double cosine) {
        shiftS = 0;
        int moved = 0;
        for (int i = 1; i < spectra.sensors(); i++) {
            double jumpS = lagsS[i] + cosine * transitS(spectra, i - 1, i);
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

    private boolean isDelay(Spectra spectra, double cosine, int agreeing) {
        int sensors = spectra.sensors();
        double spanS = Math.abs(transitS(spectra, 0, sensors - 1));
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

    private double transitS(Spectra spectra, int from, int to) {
        return (spectra.positionM(to) - spectra.positionM(from)) / speedMPerS;
    }
}
