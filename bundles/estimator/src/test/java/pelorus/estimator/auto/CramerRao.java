package pelorus.estimator.auto;

import org.ejml.data.CMatrixRMaj;
import org.ejml.data.FMatrixRMaj;
import org.ejml.dense.row.CommonOps_CDRM;
import org.ejml.dense.row.CommonOps_FDRM;

/** The stochastic Cramér-Rao bound (Stoica and Nehorai 1990), for equal sources and half-wave spacing. */
final class CramerRao {
    private CramerRao() {}

    /** The same correlation holds between any two sources. */
    static double[] boundsDeg(int sensors, int snapshots, double snrDb, double correlation, double... anglesDeg) {
        int sources = anglesDeg.length;
        CMatrixRMaj steering = new CMatrixRMaj(sensors, sources);
        CMatrixRMaj slopes = new CMatrixRMaj(sensors, sources);
        CMatrixRMaj signals = new CMatrixRMaj(sources, sources);
        for (int k = 0; k < sources; k++) {
            for (int d = 0; d < sensors; d++) {
                double phase = Math.PI * (d + 1) * Math.cos(Math.toRadians(anglesDeg[k]));
                float rate = (float) (-Math.PI * (d + 1) * Math.sin(Math.toRadians(anglesDeg[k])));
                float re = (float) Math.cos(phase);
                float im = (float) Math.sin(phase);
                steering.set(d, k, re, im);
                slopes.set(d, k, -rate * im, rate * re);
            }
            for (int l = 0; l < sources; l++) {
                signals.set(k, l, (float) (Math.pow(10, snrDb / 10) / sensors * (k == l ? 1 : correlation)), 0);
            }
        }
        CMatrixRMaj adjoint = adjoint(steering);
        // Aᴴ R⁻¹ A = (I + Aᴴ A P)⁻¹ Aᴴ A, which single precision can invert.
        CMatrixRMaj loaded = CommonOps_CDRM.identity(sources);
        CommonOps_CDRM.add(loaded, times(adjoint, steering, signals), loaded);
        CMatrixRMaj projector = CommonOps_CDRM.identity(sensors);
        CommonOps_CDRM.subtract(projector, times(steering, inverse(times(adjoint, steering)), adjoint), projector);
        CMatrixRMaj left = times(adjoint(slopes), projector, slopes);
        CMatrixRMaj right = times(signals, inverse(loaded), adjoint, steering, signals);

        FMatrixRMaj fisher = new FMatrixRMaj(sources, sources);
        for (int k = 0; k < sources; k++) {
            for (int l = 0; l < sources; l++) {
                float product = left.getReal(k, l) * right.getReal(l, k) - left.getImag(k, l) * right.getImag(l, k);
                fisher.set(k, l, 2 * snapshots * product);
            }
        }
        CommonOps_FDRM.invert(fisher);
        double[] bounds = new double[sources];
        for (int k = 0; k < sources; k++) {
            bounds[k] = Math.toDegrees(Math.sqrt(fisher.get(k, k)));
        }
        return bounds;
    }

    private static CMatrixRMaj times(CMatrixRMaj first, CMatrixRMaj... others) {
        CMatrixRMaj product = first;
        for (CMatrixRMaj other : others) {
            CMatrixRMaj next = new CMatrixRMaj(product.numRows, other.numCols);
            CommonOps_CDRM.mult(product, other, next);
            product = next;
        }
        return product;
    }

    private static CMatrixRMaj adjoint(CMatrixRMaj matrix) {
        return CommonOps_CDRM.transposeConjugate(matrix, null);
    }

    private static CMatrixRMaj inverse(CMatrixRMaj matrix) {
        CMatrixRMaj inverse = matrix.copy();
        CommonOps_CDRM.invert(inverse);
        return inverse;
    }
}
