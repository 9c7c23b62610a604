package pelorus.estimator.sound;

import java.util.OptionalInt;
import pelorus.api.Settings;
import pelorus.api.spectra.Layout;
import pelorus.estimator.array.SourceLimits;
import pelorus.estimator.keys.AutoKeys;

/**
 * The settings of the method, in the terms that it works in.
 *
 * @param threshold the log Bayes factor that makes a source
 * @param toleranceRad the rms phase error that a sensor is allowed
 * @param weakestShare the power, relative to the strongest source's, below which nothing is reported
 * @param maxWaves how many directions are fitted at most: echoes and sources outside the sector take some too
 */
record SoundSettings(
        double threshold,
        double toleranceRad,
        double weakestShare,
        OptionalInt knownCount,
        int maxSources,
        int maxWaves,
        double lowCosine,
        double highCosine) {
    private static final int SPARE_WAVES = 2;
    /** A low limit on the count does not hide the other sources from the fit. */
    private static final int FEWEST_WAVES = 8;

    static SoundSettings of(Settings settings, Layout layout) {
        SourceLimits limits = SourceLimits.of(settings, layout);
        // Noise gives a Bayes factor of 1/α in at most a share α of frames (Markov's inequality).
        return new SoundSettings(
                -Math.log(AutoKeys.FALSE_ALARM_RATE.get(settings)),
                Math.toRadians(AutoKeys.PHASE_TOLERANCE_DEG.get(settings)),
                Math.pow(10, -AutoKeys.DYNAMIC_RANGE_DB.get(settings) / 10),
                limits.known(),
                limits.max(),
                Math.min(layout.sensors() - 1, Math.max(FEWEST_WAVES, limits.max() + SPARE_WAVES)),
                Math.cos(Math.toRadians(layout.sector().highDeg())),
                Math.cos(Math.toRadians(layout.sector().lowDeg())));
    }

    /** The same for a frame with so many live sensors, of which one is left for the noise. */
    int maxWaves(int sensors) {
        return Math.min(maxWaves, sensors - 1);
    }

    /** Each of the two searches offers its sources and one that fell short. */
    int maxCandidates() {
        return 2 * (maxWaves + 1);
    }

    boolean isInSector(double cosine) {
        return cosine >= lowCosine && cosine <= highCosine;
    }

    double intoSector(double cosine) {
        return Scalars.clamp(cosine, lowCosine, highCosine);
    }
}
