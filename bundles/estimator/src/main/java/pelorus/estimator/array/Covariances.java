package pelorus.estimator.array;

import pelorus.api.spectra.Spectra;

/** Small facts about a frame's covariances. */
public final class Covariances {
    private Covariances() {}

    /** A band's whole energy. */
    public static double trace(Spectra spectra, int band) {
        float[] covariance = spectra.covariance(band);
        int sensors = spectra.sensors();
        double sum = 0;
        for (int sensor = 0; sensor < sensors; sensor++) {
            sum += covariance[2 * (sensor * sensors + sensor)];
        }
        return sum;
    }
}
