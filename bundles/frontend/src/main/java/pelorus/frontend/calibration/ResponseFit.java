package pelorus.frontend.calibration;

import java.util.stream.IntStream;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.ComplexMatrix;

/**
 * The response g of each sensor to one source, from R ≈ g gᴴ. The diagonal is left out of the fit, since it holds each
 * channel's own noise. The method is alternating least squares, damped by averaging.
 */
final class ResponseFit {
    private static final int ITERATIONS = 100;

    private final int sensors;
    private final ComplexMatrix r;
    private final double[] response;

    ResponseFit(Spectra spectra, int band) {
        sensors = spectra.sensors();
        r = new ComplexMatrix(sensors, sensors);
        r.setHermitian(spectra.covariance(band), sensors);
        if (spectra instanceof NarrowbandSpectra narrowband) { // the receivers' offsets are no source
            ComplexMatrix offsets = new ComplexMatrix(sensors, 1);
            offsets.setColumns(narrowband.dcBin(), sensors, 1);
            r.addOuterProduct(-1, offsets, offsets);
        }
        response = new double[2 * sensors];
        for (int i = 0; i < sensors; i++) {
            double size = Math.sqrt(Math.max(r.re(i, i), 0));
            double rad = Math.atan2(r.im(i, 0), r.re(i, 0));
            response[2 * i] = size * Math.cos(rad);
            response[2 * i + 1] = size * Math.sin(rad);
        }
        // Two sensors have one product, which cannot give two gains: theirs stay as the diagonal has them.
        for (int iteration = 0; sensors > 2 && iteration < ITERATIONS; iteration++) {
            refine();
        }
    }

    double logGainOverMean(int sensor) {
        return logGain(sensor)
                - IntStream.range(0, sensors).mapToDouble(this::logGain).sum() / sensors;
    }

    private double logGain(int sensor) {
        return Math.log(Math.max(Math.hypot(response[2 * sensor], response[2 * sensor + 1]), Float.MIN_NORMAL));
    }

    double phaseRad(int sensor) {
        return Math.atan2(response[2 * sensor + 1], response[2 * sensor]);
    }

    /** The mean squared coherence of the pairs: 1 for a clean source, and 1 / snapshots for noise. */
    double squaredCoherence(double powerFloor) {
        double sum = 0;
        for (int i = 1; i < sensors; i++) {
            for (int j = 0; j < i; j++) {
                sum += r.squaredMagnitude(i, j) / ((r.re(i, i) + powerFloor) * (r.re(j, j) + powerFloor));
            }
        }
        return sum / (sensors * (sensors - 1) / 2.0);
    }

    /** The share of what the sensors have in common that one source explains. */
    double explainedShare() {
        double left = 0;
        double all = Double.MIN_NORMAL;
        for (int i = 1; i < sensors; i++) {
            for (int j = 0; j < i; j++) {
                double fitRe = response[2 * i] * response[2 * j] + response[2 * i + 1] * response[2 * j + 1];
                double fitIm = response[2 * i + 1] * response[2 * j] - response[2 * i] * response[2 * j + 1];
                left += Math.pow(r.re(i, j) - fitRe, 2) + Math.pow(r.im(i, j) - fitIm, 2);
                all += r.squaredMagnitude(i, j);
            }
        }
        return Math.max(0, 1 - left / all);
    }

    private void refine() {
        double[] old = response.clone();
        for (int i = 0; i < sensors; i++) {
            double sumRe = 0;
            double sumIm = 0;
            double power = Double.MIN_NORMAL;
            for (int j = 0; j < sensors; j++) {
                if (j != i) {
                    sumRe += r.re(i, j) * old[2 * j] - r.im(i, j) * old[2 * j + 1];
                    sumIm += r.re(i, j) * old[2 * j + 1] + r.im(i, j) * old[2 * j];
                    power += old[2 * j] * old[2 * j] + old[2 * j + 1] * old[2 * j + 1];
                }
            }
            response[2 * i] = (old[2 * i] + sumRe / power) / 2;
            response[2 * i + 1] = (old[2 * i + 1] + sumIm / power) / 2;
        }
    }
}
