package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.numerics.kernel.PlainKernel;

/** A Hermitian matrix for each bin, held as its lower triangle. Its vectors have a {@link BinVector} for each sensor. */
final class BinMatrix {
    /** The relative power that float sums cannot tell from rounding. */
    static final float ROUNDING = 1e-5f;

    final BinVector[][] lower;

    BinMatrix(int sensors, int bins) {
        lower = new BinVector[sensors][];
        Arrays.setAll(lower, row -> BinVector.array(row + 1, bins));
    }

    static long bytes(int sensors, int bins) {
        return BinVector.bytes(sensors * (sensors + 1L) / 2, bins) + 24L * sensors;
    }

    /** This becomes a multiple of another, or of itself. */
    void setScaled(BinMatrix other, float factor) {
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j <= i; j++) {
                lower[i][j].setScaled(other.lower[i][j], factor);
            }
        }
    }

    void setIdentity() {
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j <= i; j++) {
                lower[i][j].clear();
            }
            Arrays.fill(lower[i][i].re, 1);
        }
    }

    /** Adds the lower triangle of a bᴴ. */
    void addOuter(BinVector[] a, BinVector[] b) {
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j <= i; j++) {
                lower[i][j].addCross(a[i], b[j]);
            }
        }
    }

    void multiply(BinVector[] vector, BinVector[] product) {
        for (int i = 0; i < lower.length; i++) {
            product[i].clear();
            for (int j = 0; j < lower.length; j++) {
                if (j <= i) {
                    product[i].addProduct(vector[j], lower[i][j]);
                } else {
                    product[i].addCross(vector[j], lower[j][i]);
                }
            }
        }
    }

    /** The same for a matrix that is real. */
    void multiplyReal(BinVector[] vector, BinVector[] product) {
        for (int i = 0; i < lower.length; i++) {
            product[i].clear();
            for (int j = 0; j < lower.length; j++) {
                product[i].addScaled(vector[j], lower[Math.max(i, j)][Math.min(i, j)].re);
            }
        }
    }

    void trace(float[] traces) {
        Arrays.fill(traces, 0);
        for (int i = 0; i < lower.length; i++) {
            PlainKernel.addRow(lower[i][i].re, 1, traces);
        }
    }
}
