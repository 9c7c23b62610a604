package pelorus.frontend.spectra;

import java.util.Arrays;
import pelorus.numerics.kernel.HermitianSum;

/**
 * Σ y yᴴ for every bin at once. The bins lie along the rows, so that the JIT turns the plain loops into vector
 * instructions; and the sums are doubles, so that any input scale and any length will do.
 */
final class BinCovariances {
    private final double[][] segment; // for each sensor, its bins' real parts and then their imaginary parts
    private final double[][] sums; // the same for each pair of sensors

    BinCovariances(int sensors, int bands) {
        segment = new double[2 * sensors][bands];
        sums = new double[sensors * (sensors + 1)][bands];
    }

    static long memoryBytes(int sensors, int bands) {
        return sensors * (sensors + 3L) * (24 + (long) Double.BYTES * bands);
    }

    void clear() {
        for (double[] row : sums) {
            Arrays.fill(row, 0);
        }
    }

    /** Takes one sensor's bins of the next segment, as complex values from {@code at} on. */
    void set(int sensor, float[] bins, int at) {
        double[] re = segment[2 * sensor];
        double[] im = segment[2 * sensor + 1];
        for (int band = 0; band < re.length; band++) {
            re[band] = bins[at + 2 * band];
            im[band] = bins[at + 2 * band + 1];
        }
    }

    void addSegment() {
        int pair = 0;
        for (int i = 0; i < segment.length; i += 2) {
            for (int j = 0; j <= i; j += 2) {
                addProducts(sums[pair], sums[pair + 1], segment[i], segment[i + 1], segment[j], segment[j + 1]);
                pair += 2;
            }
        }
    }

    /** Adds a · conj(b), in one pass for both parts. */
    private static void addProducts(double[] re, double[] im, double[] aRe, double[] aIm, double[] bRe, double[] bIm) {
        for (int band = 0; band < re.length; band++) {
            double realPart = aRe[band] * bRe[band] + aIm[band] * bIm[band];
            double imaginaryPart = aIm[band] * bRe[band] - aRe[band] * bIm[band];
            re[band] += realPart;
            im[band] += imaginaryPart;
        }
    }

    void copyTo(HermitianSum[] bands) {
        for (int band = 0; band < bands.length; band++) {
            bands[band].clear();
            int pair = 0;
            for (int i = 0; i < segment.length / 2; i++) {
                for (int j = 0; j <= i; j++) {
                    bands[band].add(i, j, sums[pair][band], sums[pair + 1][band]);
                    pair += 2;
                }
            }
        }
    }
}
