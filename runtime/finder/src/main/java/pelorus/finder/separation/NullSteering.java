package pelorus.finder.separation;

import java.util.BitSet;
import org.ejml.data.CMatrixRMaj;
import org.ejml.dense.row.CommonOps_CDRM;
import pelorus.api.spectra.Layout;
import pelorus.frontend.calibration.Calibration;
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
    private final CMatrixRMaj adjoint;
    private final CMatrixRMaj gram;

    NullSteering(Layout layout, Calibration calibration, double hz, double[] cosines, BitSet working) {
        this.working = working;
        corrections = calibration.corrections(hz);
        CMatrixRMaj steering = new CMatrixRMaj(layout.sensors(), cosines.length);
        for (int d = working.nextSetBit(0); d >= 0; d = working.nextSetBit(d + 1)) {
            double placeM = layout.positionsM().get(d) - layout.positionsM().get(0);
            for (int k = 0; k < cosines.length; k++) {
                double phaseRad = Steering.phaseRad(hz / layout.speedMPerS() * placeM, cosines[k]);
                steering.set(d, k, (float) Math.cos(phaseRad), (float) Math.sin(phaseRad));
            }
        }
        adjoint = CommonOps_CDRM.transposeConjugate(steering, null);
        gram = new CMatrixRMaj(cosines.length, cosines.length);
        CommonOps_CDRM.mult(adjoint, steering, gram);
    }

    /** Tells the loading how much of one bin the sources explain, and how much they leave. */
    void explain(float[][] spectra, int bin, DiagonalLoading loading) {
        CMatrixRMaj heard = new CMatrixRMaj(spectra.length, 1);
        for (int d = working.nextSetBit(0); d >= 0; d = working.nextSetBit(d + 1)) {
            setCorrected(heard.data, 2 * d, d, spectra[d][2 * bin], spectra[d][2 * bin + 1]);
        }
        int sources = gram.numRows;
        CMatrixRMaj beamed = new CMatrixRMaj(sources, 1);
        CMatrixRMaj amplitudes = new CMatrixRMaj(sources, 1);
        CommonOps_CDRM.mult(adjoint, heard, beamed);
        CommonOps_CDRM.mult(loadedInverse(SENSOR_ERROR), beamed, amplitudes);
        double explained = realDot(beamed.data, amplitudes.data);
        int sensors = working.cardinality();
        if (sensors > sources) {
            loading.add(
                    (realDot(heard.data, heard.data) - explained) / (sensors - sources), explained / sensors / sources);
        }
    }

    /** A row for each source, with a complex factor for each of the layout's sensors; 0 for one that does not work. */
    float[] weights(float loading) {
        CMatrixRMaj inverse = loadedInverse(loading);
        CMatrixRMaj weights = new CMatrixRMaj(adjoint.numRows, adjoint.numCols);
        CommonOps_CDRM.mult(inverse, adjoint, weights);
        for (int k = 0; k < weights.numRows; k++) {
            double ownGain = 1 - loading * inverse.getReal(k, k);
            for (int d = working.nextSetBit(0); d >= 0; d = working.nextSetBit(d + 1)) {
                int at = weights.getIndex(k, d);
                setCorrected(weights.data, at, d, weights.data[at] / ownGain, weights.data[at + 1] / ownGain);
            }
        }
        return weights.data;
    }

    private CMatrixRMaj loadedInverse(float loading) {
        CMatrixRMaj inverse = gram.copy();
        for (int k = 0; k < inverse.numRows; k++) {
            inverse.setReal(k, k, inverse.getReal(k, k) + loading);
        }
        CommonOps_CDRM.invert(inverse);
        return inverse;
    }

    private void setCorrected(float[] into, int at, int sensor, double re, double im) {
        into[at] = (float) (re * corrections[2 * sensor] - im * corrections[2 * sensor + 1]);
        into[at + 1] = (float) (re * corrections[2 * sensor + 1] + im * corrections[2 * sensor]);
    }

    private static double realDot(float[] one, float[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += (double) one[i] * other[i];
        }
        return sum;
    }
}
