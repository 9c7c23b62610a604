package pelorus.cli.analyze.separate;

import java.util.Arrays;
import java.util.BitSet;
import org.ejml.data.CMatrixRMaj;
import org.ejml.dense.row.CommonOps_CDRM;
import pelorus.api.spectra.Layout;
import pelorus.frontend.calibration.Calibration;

/**
 * The weights behind the paper's amplitudes A₀ = V⁺ Y: for each source a beam that passes it unchanged, as the first
 * sensor hears it, and has a null on every other. VᴴV is loaded by what a real array is off, since exact nulls would
 * only raise noise and errors where steering vectors are nearly alike: at low frequencies, and in a crossing.
 */
final class Beams {
    /** The mean square error of a sensor that is off by 1 dB and by 5°. */
    private static final float SENSOR_ERROR = 0.02f;

    private final Layout layout;
    private final Calibration calibration;

    Beams(Layout layout, Calibration calibration) {
        this.layout = layout;
        this.calibration = calibration;
    }

    /** A row for each source, with a complex factor for each of the layout's sensors; 0 for one that does not work. */
    float[] weights(double hz, double[] anglesDeg, BitSet working) {
        int sources = anglesDeg.length;
        CMatrixRMaj steering = steering(hz, anglesDeg, working);
        CMatrixRMaj adjoint = CommonOps_CDRM.transposeConjugate(steering, null);
        CMatrixRMaj inverse = new CMatrixRMaj(sources, sources);
        CommonOps_CDRM.mult(adjoint, steering, inverse);
        for (int k = 0; k < sources; k++) {
            inverse.setReal(k, k, inverse.getReal(k, k) + SENSOR_ERROR);
        }
        CommonOps_CDRM.invert(inverse);
        CMatrixRMaj weights = new CMatrixRMaj(sources, layout.sensors());
        CommonOps_CDRM.mult(inverse, adjoint, weights);
        double[] corrections = calibration.corrections(hz);
        for (int k = 0; k < sources; k++) {
            double ownGain = 1 - SENSOR_ERROR * inverse.getReal(k, k);
            for (int d = working.nextSetBit(0); d >= 0; d = working.nextSetBit(d + 1)) {
                double re = weights.getReal(k, d) / ownGain;
                double im = weights.getImag(k, d) / ownGain;
                weights.set(k, d, (float) (re * corrections[2 * d] - im * corrections[2 * d + 1]), (float)
                        (re * corrections[2 * d + 1] + im * corrections[2 * d]));
            }
        }
        return weights.data;
    }

    private CMatrixRMaj steering(double hz, double[] anglesDeg, BitSet working) {
        double[] cosines = Arrays.stream(anglesDeg)
                .map(deg -> Math.cos(Math.toRadians(deg)))
                .toArray();
        CMatrixRMaj steering = new CMatrixRMaj(layout.sensors(), cosines.length);
        for (int d = working.nextSetBit(0); d >= 0; d = working.nextSetBit(d + 1)) {
            double placeM = layout.positionsM().get(d) - layout.positionsM().get(0);
            for (int k = 0; k < cosines.length; k++) {
                double phaseRad = 2 * Math.PI * hz / layout.speedMPerS() * placeM * cosines[k];
                steering.set(d, k, (float) Math.cos(phaseRad), (float) Math.sin(phaseRad));
            }
        }
        return steering;
    }
}
