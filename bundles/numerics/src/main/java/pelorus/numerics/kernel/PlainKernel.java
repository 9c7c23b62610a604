package pelorus.numerics.kernel;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/** Scalar loops, for machines whose JIT has no vector instructions. No {@code Math.fma}: it is slow in software. */
public final class PlainKernel implements Kernel {
    private static final int FLOAT_TERMS = 64;
    private static final int CACHED_COLUMNS = 512;

    @Override
    public String name() {
        return "plain";
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public SegmentTransform segmentTransform(int length) {
        return new PlainSegmentTransform(length);
    }

    @Override
    public RowTransform rowTransform(int length) {
        FloatFFT_1D transform = Transforms.ofLength(length);
        float[] pairs = new float[2 * length];
        return (re, im, binsRe, binsIm) -> {
            for (int n = 0; n < length; n++) {
                pairs[2 * n] = re[n];
                pairs[2 * n + 1] = im[n];
            }
            transform.complexForward(pairs);
            for (int bin = 0; bin < length; bin++) {
                binsRe[bin ^ (length / 2)] = pairs[2 * bin];
                binsIm[bin ^ (length / 2)] = pairs[2 * bin + 1];
            }
        };
    }

    @Override
    public void transposeFour(float[] matrix, int from, int width, int count, float[][] rows, int firstRow, int at) {
        float[] a = rows[firstRow];
        float[] b = rows[firstRow + 1];
        float[] c = rows[firstRow + 2];
        float[] d = rows[firstRow + 3];
        for (int n = at, source = from; n < at + count; n++, source += width) {
            a[n] = matrix[source];
            b[n] = matrix[source + 1];
            c[n] = matrix[source + 2];
            d[n] = matrix[source + 3];
        }
    }

    @Override
    public CovarianceSums covarianceSums(int sensors) {
        return PlainKernel::addCovariance;
    }

    private static void addCovariance(float[][] rows, int from, int to, double scale, HermitianSum sum) {
        for (int start = from; start < to; start += CACHED_COLUMNS) {
            int end = Math.min(to, start + CACHED_COLUMNS);
            for (int i = 0; i < rows.length / 2; i++) {
                for (int j = 0; j <= i; j += 2) {
                    for (int block = start; block < end; block += FLOAT_TERMS) {
                        addPair(rows, i, j, block, Math.min(end, block + FLOAT_TERMS), scale, sum);
                    }
                }
            }
        }
    }

    /** Elements (i, j) and (i, j + 1). */
    private static void addPair(float[][] rows, int i, int j, int from, int to, double scale, HermitianSum sum) {
        int next = Math.min(j + 1, i);
        float[] aRe = rows[2 * i];
        float[] aIm = rows[2 * i + 1];
        float[] bRe = rows[2 * j];
        float[] bIm = rows[2 * j + 1];
        float[] cRe = rows[2 * next];
        float[] cIm = rows[2 * next + 1];
        float abRe = 0;
        float abIm = 0;
        float acRe = 0;
        float acIm = 0;
        for (int n = from; n < to; n++) {
            abRe += aRe[n] * bRe[n] + aIm[n] * bIm[n];
            abIm += aIm[n] * bRe[n] - aRe[n] * bIm[n];
            acRe += aRe[n] * cRe[n] + aIm[n] * cIm[n];
            acIm += aIm[n] * cRe[n] - aRe[n] * cIm[n];
        }
        sum.add(i, j, scale * abRe, scale * abIm);
        sum.add(i, j + 1, scale * acRe, scale * acIm);
    }

    @Override
    public void beams(float[][] rows, float[][] weights, int beams, int from, int count, float[][] outputs) {
        for (int beam = 0; beam < beams; beam++) {
            writeBeam(rows, weights[beam], from, 0, count, outputs[2 * beam], outputs[2 * beam + 1]);
        }
    }

    /** The part of one of the {@link #beams} that lies from {@code first} up to {@code count}. */
    public static void writeBeam(
            float[][] rows, float[] weights, int from, int first, int count, float[] beamRe, float[] beamIm) {
        Arrays.fill(beamRe, first, count, 0);
        Arrays.fill(beamIm, first, count, 0);
        for (int row = 0; row < rows.length; row += 2) {
            float[] re = rows[row];
            float[] im = rows[row + 1];
            float weightRe = weights[row];
            float weightIm = weights[row + 1];
            for (int n = first; n < count; n++) {
                beamRe[n] += weightRe * re[from + n] + weightIm * im[from + n];
                beamIm[n] += weightRe * im[from + n] - weightIm * re[from + n];
            }
        }
    }

    @Override
    public void addBeam(float[][] rows, int sensors, float[] weights, int count, float[] re, float[] im) {
        for (int row = 0; row < 2 * sensors; row += 2) {
            addScaled(rows[row], rows[row + 1], weights[row], -weights[row + 1], count, re, im);
        }
    }

    /** Adds a complex multiple of one pair of rows to another. */
    public static void addScaled(
            float[] xRe, float[] xIm, float factorRe, float factorIm, int count, float[] re, float[] im) {
        for (int n = 0; n < count; n++) {
            float x = xRe[n] * factorRe - xIm[n] * factorIm;
            float y = xRe[n] * factorIm + xIm[n] * factorRe;
            re[n] += x;
            im[n] += y;
        }
    }

    /** Four rows share a pass over the sum. A network's factors are often zero, and those are passed over. */
    @Override
    public void addRows(float[][] rows, float[] factors, float[] sum) {
        int a = nextNonZero(factors, 0, rows.length);
        while (a < rows.length) {
            int b = nextNonZero(factors, a + 1, rows.length);
            int c = nextNonZero(factors, b + 1, rows.length);
            int d = nextNonZero(factors, c + 1, rows.length);
            if (d < rows.length) {
                addFourRows(rows, factors, a, b, c, d, sum);
                a = nextNonZero(factors, d + 1, rows.length);
            } else {
                addRow(rows[a], factors[a], sum);
                a = b;
            }
        }
    }

    /** Adds a multiple of a real row to the start of a sum. */
    public static void addRow(float[] row, float factor, float[] sum) {
        for (int j = 0; j < row.length; j++) {
            sum[j] += factor * row[j];
        }
    }

    public static void scale(float[] row, float factor) {
        for (int j = 0; j < row.length; j++) {
            row[j] *= factor;
        }
    }

    private static int nextNonZero(float[] values, int from, int end) {
        int index = from;
        while (index < end && values[index] == 0) {
            index++;
        }
        return index;
    }

    private static void addFourRows(float[][] rows, float[] factors, int a, int b, int c, int d, float[] sum) {
        float[] rowA = rows[a];
        float[] rowB = rows[b];
        float[] rowC = rows[c];
        float[] rowD = rows[d];
        float factorA = factors[a];
        float factorB = factors[b];
        float factorC = factors[c];
        float factorD = factors[d];
        for (int j = 0; j < rowA.length; j++) {
            sum[j] = sum[j] + factorA * rowA[j] + factorB * rowB[j] + factorC * rowC[j] + factorD * rowD[j];
        }
    }

    @Override
    public void moments(float[] row, int count, double[] moments) {
        exactMoments(row, 0, count, moments);
    }

    /** As {@link #moments}, in double throughout, so that no square overflows or vanishes. */
    public static void exactMoments(float[] row, int from, int to, double[] moments) {
        double evenSum = 0;
        double oddSum = (to - from) % 2 == 0 ? 0 : row[to - 1];
        double evenSquares = 0;
        double oddSquares = oddSum * oddSum;
        for (int n = from; n < to - 1; n += 2) {
            double even = row[n];
            double odd = row[n + 1];
            evenSum += even;
            oddSum += odd;
            evenSquares += even * even;
            oddSquares += odd * odd;
        }
        moments[0] = evenSum + oddSum;
        moments[1] = evenSquares + oddSquares;
    }
}
