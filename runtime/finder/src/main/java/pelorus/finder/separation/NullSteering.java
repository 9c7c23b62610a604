package pelorus.finder.separation;

import java.util.BitSet;
import java.util.List;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.frontend.calibration.Calibration;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;

/**
 * The weights behind the paper's amplitudes A₀ = V⁺ Y at one frequency: for each source a beam that passes it unchanged,
 * as the first sensor hears it, and has a null on every other. VᴴV is loaded, since exact nulls would only raise noise
 * and echoes where steering vectors are nearly alike: at low frequencies, at aliases, and in a crossing.
 */
final class NullSteering {
    /** The least loading: the mean square error of a sensor that is off by 1 dB and by 5°. */
    static final float SENSOR_ERROR = 0.02f;

    private final BitSet working;
    private final double[] corrections;
    private final ComplexMatrix steering;
    private final ComplexMatrix gram;

    NullSteering(Layout layout, Calibration calibration, double hz, List<Vector3> directions, BitSet working) {
        this.working = working;
        corrections = calibration.corrections(hz);
        steering = zeros(layout.sensors(), directions.size());
        for (int d = working.nextSetBit(0); d >= 0; d = working.nextSetBit(d + 1)) {
            Vector3 placeM = layout.pointsM().get(d).minus(layout.pointsM().get(0));
            for (int k = 0; k < directions.size(); k++) {
                double phaseRad = Steering.phaseRad(hz / layout.speedMPerS(), placeM.dot(directions.get(k)));
                steering.put(d, k, Math.cos(phaseRad), Math.sin(phaseRad));
            }
        }
        gram = zeros(directions.size(), directions.size());
        gram.setHermitianProduct(steering, steering);
    }

    /** Tells the loading how much of one bin the sources explain, and how much they leave. */
    void explain(float[][] spectra, int bin, DiagonalLoading loading) {
        ComplexMatrix heard = zeros(spectra.length, 1);
        for (int d = working.nextSetBit(0); d >= 0; d = working.nextSetBit(d + 1)) {
            putCorrected(heard, d, 0, spectra[d][2 * bin], spectra[d][2 * bin + 1]);
        }
        int sources = gram.rows();
        ComplexMatrix beamed = zeros(sources, 1);
        ComplexMatrix amplitudes = zeros(sources, 1);
        beamed.setAdjointProduct(steering, heard);
        amplitudes.setProduct(loadedInverse(SENSOR_ERROR), beamed);
        double explained = beamed.dotRe(0, amplitudes, 0);
        int sensors = working.cardinality();
        if (sensors > sources) {
            loading.add((heard.squaredNorm(0) - explained) / (sensors - sources), explained / sensors / sources);
        }
    }

    /** A row for each source, with a complex factor for each of the layout's sensors; 0 for one that does not work. */
    float[] weights(float loading) {
        ComplexMatrix inverse = loadedInverse(loading);
        ComplexMatrix beams = zeros(steering.rows(), steering.columns());
        beams.setProduct(steering, inverse);
        for (int k = 0; k < beams.columns(); k++) {
            double ownGain = 1 - loading * inverse.re(k, k);
            for (int d = working.nextSetBit(0); d >= 0; d = working.nextSetBit(d + 1)) {
                putCorrected(beams, d, k, beams.re(d, k) / ownGain, -beams.im(d, k) / ownGain);
            }
        }
        float[] weights = new float[2 * beams.rows() * beams.columns()];
        beams.copyColumnsTo(weights);
        return weights;
    }

    private ComplexMatrix loadedInverse(float loading) {
        ComplexMatrix inverse = zeros(gram.rows(), gram.rows());
        inverse.set(gram);
        for (int k = 0; k < inverse.rows(); k++) {
            inverse.put(k, k, inverse.re(k, k) + loading, 0);
        }
        inverse.invert(); // the loading makes it positive definite
        return inverse;
    }

    private void putCorrected(ComplexMatrix into, int sensor, int column, double re, double im) {
        double byRe = corrections[2 * sensor];
        double byIm = corrections[2 * sensor + 1];
        into.put(sensor, column, re * byRe - im * byIm, re * byIm + im * byRe);
    }

    private static ComplexMatrix zeros(int rows, int columns) {
        ComplexMatrix matrix = new ComplexMatrix(rows, columns);
        matrix.setZero(rows, columns);
        return matrix;
    }
}
