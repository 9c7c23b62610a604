package pelorus.estimator.auto;

import pelorus.api.spectra.NarrowbandSpectra;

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

    private final double falseAlarmRate;
    private final ArrayGeometry geometry;
    private final SubBandTest subBands;
    private double colour;

    RiceTest(double falseAlarmRate, ArrayGeometry geometry, SubBandTest subBands) {
        this.falseAlarmRate = falseAlarmRate;
        this.geometry = geometry;
        this.subBands = subBands;
    }

    /** Starts on a frame. */
    void begin() {
        colour = Double.NaN;
    }

    /** The significance that a wave needs over the whole band. */
    double threshold() {
        return Math.log(geometry.looks() / (WHOLE_BAND_SHARE * falseAlarmRate));
    }

    /** Whether a wave with this margin is worth a closer look, or might pass once further waves are fitted. */
    boolean isPromising(double margin) {
        return margin > Math.min(0, Math.log(WHOLE_BAND_SHARE * falseAlarmRate / SECOND_LOOK_RATE));
    }

    /** By how much the wave that {@code after} adds exceeds its threshold, in the test that suits it best. */
    double margin(NarrowbandSpectra frame, Fit before, Fit after) {
        double margin = wholeBandMargin(before, after);
        boolean measured = false;
        if (Double.isNaN(colour) && isPromising(margin) && margin < CLEAR_FACTOR * threshold()) {
            subBands.measure(frame, after);
            measured = true;
            colour = subBands.colour();
            margin = wholeBandMargin(before, after);
        }
        if (margin > 0 || !isPromising(margin)) {
            return margin;
        }
        if (!measured) {
            subBands.measure(frame, after);
        }
        double partThreshold = Math.log(geometry.looks() / ((1 - WHOLE_BAND_SHARE) * falseAlarmRate));
        return Math.max(margin, subBands.significance(after) - partThreshold);
    }

    /** The margin of an energy that only one wave of the fit captures. */
    double margin(Fit fit, double energy) {
        return margin(fit, energy, fit.rest());
    }

    /** The same, against a noise that is only a part of what the fit leaves. */
    double margin(Fit fit, double energy, double noise) {
        double ratio = (energy - fit.observation().rounding()) / noise;
        return Significance.of(ratio, snapshots(fit), fit.spare()) - threshold();
    }

    /** A wave may bring a signal of its own, or share one that the others have. */
    private double wholeBandMargin(Fit before, Fit after) {
        double noise = after.rest();
        double gain = after.modes.likelihood(noise)
                - before.modes.likelihood(noise)
                - after.observation().rounding();
        return Math.max(
                margin(after, after.energy() - before.energy()),
                Significance.ofShared(gain * snapshots(after) / noise, after.count()) - threshold());
    }

    private double snapshots(Fit fit) {
        return fit.observation().snapshots() / (Double.isNaN(colour) ? 1 : colour);
    }
}
