package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;

/**
 * The sensors that are alive in a frame: their places, as travel times from their centre, and the gains that make them
 * equally loud. Throughout the package a direction is the cosine of its angle.
 */
final class Aperture {
    private final int bins;
    private final double speedMPerS;
    private final double[] delaysS;
    private final double[] gains;
    private int sensors;
    private int version;
    private double spanS;
    private double closestS;

    Aperture(Layout layout) {
        bins = layout.bands();
        speedMPerS = layout.speedMPerS();
        delaysS = new double[layout.sensors()];
        gains = new double[layout.sensors()];
    }

    void update(Spectra spectra) {
        boolean changed = sensors != spectra.sensors();
        sensors = spectra.sensors();
        double centreM = 0;
        for (int sensor = 0; sensor < sensors; sensor++) {
            centreM += spectra.positionM(sensor) / sensors;
        }
        for (int sensor = 0; sensor < sensors; sensor++) {
            double delayS = (spectra.positionM(sensor) - centreM) / speedMPerS;
            changed |= delayS != delaysS[sensor];
            delaysS[sensor] = delayS;
        }
        if (changed) {
            version++;
            measure();
        }
        equalise(spectra);
    }

    private void measure() {
        spanS = 0;
        closestS = Double.POSITIVE_INFINITY;
        for (int sensor = 0; sensor < sensors; sensor++) {
            for (int other = 0; other < sensor; other++) {
                double gapS = Math.abs(delaysS[sensor] - delaysS[other]);
                spanS = Math.max(spanS, gapS);
                closestS = Math.min(closestS, gapS);
            }
        }
    }

    /** Each bin has one say, so that the standing wave of a loud tone does not pass for a difference in gain. */
    private void equalise(Spectra spectra) {
        Arrays.fill(gains, 0);
        int heardBins = 0;
        for (int bin = 0; bin < bins; bin++) {
            float[] covariance = spectra.covariance(bin);
            double trace = 0;
            for (int sensor = 0; sensor < sensors; sensor++) {
                trace += covariance[2 * sensor * (sensors + 1)];
            }
            if (trace > 0) {
                heardBins++;
                for (int sensor = 0; sensor < sensors; sensor++) {
                    gains[sensor] += covariance[2 * sensor * (sensors + 1)] / trace;
                }
            }
        }
        for (int sensor = 0; sensor < sensors; sensor++) {
            gains[sensor] = gains[sensor] > 0 ? Math.sqrt(heardBins / (sensors * gains[sensor])) : 1;
        }
    }

    /** Changes when other sensors are alive than before. */
    int version() {
        return version;
    }

    int sensors() {
        return sensors;
    }

    double delayS(int sensor) {
        return delaysS[sensor];
    }

    double gain(int sensor) {
        return gains[sensor];
    }

    double spanS() {
        return spanS;
    }

    /** Below this frequency no two directions look alike. */
    double aliasFreeHz() {
        return 0.5 / closestS;
    }

    /** The sum of the squared delays. */
    double inertia() {
        double sum = 0;
        for (int sensor = 0; sensor < sensors; sensor++) {
            sum += delaysS[sensor] * delaysS[sensor];
        }
        return sum;
    }

    /** From a beam's peak to its first null, in cosine. */
    double beamwidth(double hz) {
        return (sensors - 1) / (sensors * spanS * hz);
    }

    double[] delaysS() {
        return delaysS;
    }
}
