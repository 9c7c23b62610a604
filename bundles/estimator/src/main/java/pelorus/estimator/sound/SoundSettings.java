package pelorus.estimator.sound;

import pelorus.api.Settings;
import pelorus.api.spectra.Layout;
import pelorus.estimator.array.SourceLimits;
import pelorus.estimator.keys.AutoKeys;
import pelorus.numerics.Steering;

/**
 * The settings of the method, in the terms that it works in.
 *
 * @param threshold the log Bayes factor that a wave needs against noise
 * @param toleranceRad the rms phase error that a sensor is allowed
 * @param weakestShare the power, relative to the strongest source's, below which nothing is reported
 * @param historyS how far back a frame may draw, itself included
 */
record SoundSettings(
        double threshold,
        double toleranceRad,
        double weakestShare,
        double historyS,
        SourceLimits limits,
        double lowCosine,
        double highCosine) {

    static SoundSettings of(Settings settings, Layout layout) {
        // A frame is tested alone and with its history, so each test gets half of the rate.
        return new SoundSettings(
                -Math.log(AutoKeys.FALSE_ALARM_RATE.get(settings) / 2),
                Math.toRadians(AutoKeys.PHASE_TOLERANCE_DEG.get(settings)),
                Math.pow(10, -AutoKeys.DYNAMIC_RANGE_DB.get(settings) / 10),
                2,
                SourceLimits.of(settings, layout),
                Steering.cosine(layout.sector().highDeg()),
                Steering.cosine(layout.sector().lowDeg()));
    }

    double intoSector(double cosine) {
        return Math.max(lowCosine, Math.min(highCosine, cosine));
    }

    /** How far a direction lies outside the sector. Beyond the end of the axis is on it. */
    double outside(double cosine) {
        return Math.abs(intoSector(cosine) - Math.max(-1, Math.min(1, cosine)));
    }
}
