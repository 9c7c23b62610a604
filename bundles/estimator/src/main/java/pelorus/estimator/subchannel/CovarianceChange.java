package pelorus.estimator.subchannel;

import pelorus.api.spectra.Spectra;

/** Tells whether a band's covariance differs from one that was kept, by more than chance and a little drift. */
final class CovarianceChange {
    /** Larger arrays are not searched for sub-channels. */
    private static final int MOST_SENSORS = 12;

    /** A signal 17 dB under the rest changes the covariance by this much of its mean diagonal value. */
    private static final double DRIFT = 0.02;

    private final float[] kept;
    private int sensors;

    CovarianceChange(int mostSensors) {
        kept = new float[mostSensors > MOST_SENSORS ? 0 : 2 * mostSensors * mostSensors];
    }

    /** Returns false for an array that is too large. */
    boolean keep(Spectra spectra) {
        sensors = spectra.sensors();
        System.arraycopy(spectra.covariance(0), 0, kept, 0, Math.min(kept.length, 2 * sensors * sensors));
        return kept.length > 0;
    }

    /** With a mean diagonal value of 1, an element differs between two frames of N snapshots by 2 / N in mean square. */
    boolean isNone(Spectra spectra) {
        double squares = 0;
        for (int at = 0; at < 2 * sensors * sensors && spectra.sensors() == sensors; at++) {
            squares += Math.pow(spectra.covariance(0)[at] - kept[at], 2);
        }
        return spectra.sensors() == sensors
                && squares / (sensors * sensors) < 2 * 2.0 / spectra.snapshotCount() + DRIFT * DRIFT;
    }
}
