package pelorus.estimator.iq;

import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.fit.BandFit;
import pelorus.estimator.fit.Eigenmodes;

/**
 * Tests the newest wave of a fit against noise alone. By Rice's formula, noise exceeds the significance s in some
 * direction with the probability N e⁻ˢ, for the array's N independent looks. That gives the false-alarm rate its
 * threshold, and nothing in this test is fitted.
 */
final class RiceTest {
    /** The share of the false-alarm rate that goes to the test over the whole band; the rest goes to parts of it. */
    private static final double WHOLE_BAND_SHARE = 0.75;

    /** The share of noise-only frames that may cost a pass over the samples. */
    private static final double SECOND_LOOK_RATE = 0.2;

    /** Noise that fills a tenth of the band still cannot pass the test by this factor. */
    private static final double CLEAR_FACTOR = 10;

    /** In standard deviations. */
    private static final double USUAL_THRESHOLD = 4.5;

    private final double falseAlarmRate;
    private final double looks;
    private final SubBandTest subBands;
    private double colour;

    RiceTest(double falseAlarmRate, Aperture aperture, SubBandTest subBands) {
        this.falseAlarmRate = falseAlarmRate;
        looks = looks(aperture);
        this.subBands = subBands;
    }

    /**
     * How many chances noise has to look like a source: the expected Euler characteristic of the directions in which it
     * exceeds a usual threshold z, over e⁻ˢ (Adler and Taylor 2007). On a line that is Rice's rate of upcrossings.
     */
    private static double looks(Aperture aperture) {
        double rate = Math.sqrt(2.0 * aperture.sensors() / (aperture.sensors() - 1));
        if (aperture.dimensions() == 1) {
            return 1 + 2 * aperture.reach() * aperture.spread(0) * rate;
        }
        double squares = 0;
        for (int axis = 0; axis < 3; axis++) {
            squares += Math.pow(aperture.spread(axis) * rate, 2) / aperture.dimensions();
        }
        double area = aperture.dimensions() == 2 ? Math.PI : 4 * Math.PI;
        return 1 + Math.PI * Math.sqrt(squares) + area * squares * Math.sqrt(2 * Math.PI) * USUAL_THRESHOLD;
    }

    /** Starts on a frame. */
    void begin() {
        colour = Double.NaN;
    }

    /** The significance that a wave needs over the whole band. */
    double threshold() {
        return Math.log(looks / (WHOLE_BAND_SHARE * falseAlarmRate));
    }

    /** Whether a wave with this margin is worth a closer look, or might pass once further waves are fitted. */
    boolean isPromising(double margin) {
        return margin > Math.min(0, Math.log(WHOLE_BAND_SHARE * falseAlarmRate / SECOND_LOOK_RATE));
    }

    /** By how much the wave that {@code after} adds exceeds its threshold, in the test that suits it best. */
    double margin(
            NarrowbandSpectra frame, Observation observation, Eigenmodes before, double energyBefore, BandFit after) {
        double margin = wholeBandMargin(before, energyBefore, after);
        boolean measured = false;
        if (Double.isNaN(colour) && isPromising(margin) && margin < CLEAR_FACTOR * threshold()) {
            subBands.measure(frame, observation, after);
            measured = true;
            colour = subBands.colour();
            margin = wholeBandMargin(before, energyBefore, after);
        }
        if (margin > 0 || !isPromising(margin)) {
            return margin;
        }
        if (!measured) {
            subBands.measure(frame, observation, after);
        }
        double partThreshold = Math.log(looks / ((1 - WHOLE_BAND_SHARE) * falseAlarmRate));
        return Math.max(margin, subBands.significance(after) - partThreshold);
    }

    /** The margin of an energy that only one wave of the fit captures. */
    double margin(BandFit fit, double energy) {
        return margin(fit, energy, fit.rest());
    }

    /** The same, against a noise that is only a part of what the fit leaves. */
    double margin(BandFit fit, double energy, double noise) {
        double ratio = (energy - fit.rounding()) / noise;
        return Significance.of(ratio, snapshots(fit), fit.spare()) - threshold();
    }

    /** A wave may bring a signal of its own, or share one that the others have. */
    private double wholeBandMargin(Eigenmodes before, double energyBefore, BandFit after) {
        double noise = after.rest();
        double gain = after.modes.likelihood(noise) - before.likelihood(noise) - after.rounding();
        return Math.max(
                margin(after, after.energy() - energyBefore),
                Significance.ofShared(gain * snapshots(after) / noise, after.count()) - threshold());
    }

    private double snapshots(BandFit fit) {
        return fit.snapshots() / (Double.isNaN(colour) ? 1 : colour);
    }
}
