package pelorus.frontend.spectra;

import java.util.Arrays;
import pelorus.numerics.kernel.HermitianSum;

/**
 * Σ y yᴴ for every bin at once. The bins lie along the rows, so that the JIT turns the plain loops into vector
 * instructions; and the sums are doubles, so that any input scale and any length will do.
 */
public final class BinCovariances {
    private final double[][] segment; // for each sensor, its bins' real parts and then their imaginary parts
    private final double[][] sums; // the same for each pair of sensors
    private final HermitianSum[] bands;
    private final int firstBin;

    public BinCovariances(int sensors, int firstBin, int bins) {
        this.firstBin = firstBin;
        segment = new double[2 * sensors][bins];
        sums = new double[sensors * (sensors + 1)][bins];
        bands = new HermitianSum[bins];
        Arrays.setAll(bands, band -> new HermitianSum(sensors));
    }

    static long memoryBytes(int sensors, int bins) {
        return sensors * (sensors + 3L) * (24 + (long) Double.BYTES * bins) + bins * HermitianSum.memoryBytes(sensors);
    }

    void clear() {
        for (double[] row : sums) {
            Arrays.fill(row, 0);
        }
    }

    /** Takes each sensor's packed transform of a segment. */
    public void add(float[][] transforms) {
        for (int sensor = 0; sensor < transforms.length; sensor++) {
            split(transforms[sensor], segment[2 * sensor], segment[2 * sensor + 1]);
        }
        int pair = 0;
        for (int i = 0; i < segment.length; i += 2) {
            for (int j = 0; j <= i; j += 2) {
                addProducts(sums[pair], sums[pair + 1], segment[i], segment[i + 1], segment[j], segment[j + 1]);
                pair += 2;
            }
        }
    }

    private void split(float[] bins, double[] re, double[] im) {
        for (int band = 0; band < re.length; band++) {
            re[band] = bins[2 * (firstBin + band)];
            im[band] = bins[2 * (firstBin + band) + 1];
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

    /** One for each bin, valid until the next call. */
    public HermitianSum[] sums() {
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
        return bands;
    }
}
