package pelorus.frontend.alignment;

import java.util.Arrays;
import pelorus.api.spectra.Spectra;

/**
 * Two sound cards have two clocks, so the lag across their boundary grows steadily while all other neighbours keep
 * fitting one plane wave. A source that moves changes the lags of all pairs alike, and a room none so steadily.
 */
final class ClockDrift {
    /** A boundary drifts once its misfit has moved so many times, each by a tolerance, and always the same way. */
    private static final int STEPS = 3;
    /** The median of three pairs is the first that one boundary cannot move. */
    private static final int FEWEST_SENSORS = 4;

    private final double toleranceS;
    private final double[] slopes;
    private final double[] misfitsS;
    /** For the boundary before each of the layout's sensors: its misfit at the last step, and the steps with their sign. */
    private final double[] anchorsS;

    private final int[] steps;
    private boolean drifting;

    ClockDrift(int sensors, double toleranceS) {
        this.toleranceS = toleranceS;
        slopes = new double[sensors];
        misfitsS = new double[sensors];
        anchorsS = new double[sensors];
        steps = new int[sensors];
        Arrays.fill(anchorsS, Double.NaN);
    }

    /** Takes each sensor's place and its lag behind the one before it, for one source. Returns whether any channel drifts. */
    boolean review(Spectra spectra, double[] placesS, double[] lagsS, Misalignment found) {
        if (spectra.sensors() < FEWEST_SENSORS || !findMisfits(spectra.sensors() - 1, placesS, lagsS)) {
            return drifting;
        }
        drifting = false;
        double lateS = 0;
        found.drift(spectra.layoutIndex(0), 0);
        for (int i = 1; i < spectra.sensors(); i++) {
            int sensor = spectra.layoutIndex(i);
            double movedS = misfitsS[i] - anchorsS[sensor];
            if (!(Math.abs(movedS) < toleranceS)) {
                int sign = (int) Math.signum(movedS);
                steps[sensor] = sign * Math.min(STEPS, sign * steps[sensor] > 0 ? sign * steps[sensor] + 1 : 1);
                anchorsS[sensor] = misfitsS[i];
            }
            drifting |= Math.abs(steps[sensor]) == STEPS;
            lateS += Math.abs(steps[sensor]) == STEPS ? misfitsS[i] : 0;
            found.drift(sensor, lateS);
        }
        return drifting;
    }

    /** Against the wave of the median pair. Returns whether most pairs fit that. */
    private boolean findMisfits(int pairs, double[] placesS, double[] lagsS) {
        for (int i = 1; i <= pairs; i++) {
            slopes[i - 1] = lagsS[i] / (placesS[i] - placesS[i - 1]);
        }
        Arrays.sort(slopes, 0, pairs);
        int fitting = 0;
        for (int i = 1; i <= pairs; i++) {
            misfitsS[i] = lagsS[i] - slopes[pairs / 2] * (placesS[i] - placesS[i - 1]);
            fitting += Math.abs(misfitsS[i]) < toleranceS / 2 ? 1 : 0;
        }
        return 2 * fitting > pairs;
    }
}
