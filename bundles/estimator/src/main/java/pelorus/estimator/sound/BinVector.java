package pelorus.estimator.sound;

import java.util.Arrays;

/**
 * One complex value for each bin. Every bin needs the same small algebra, so it is done for all of them at once, in
 * loops that the JIT turns into vector instructions.
 */
final class BinVector {
    final float[] re;
    final float[] im;

    BinVector(int bins) {
        re = new float[bins];
        im = new float[bins];
    }

    static BinVector[] array(int count, int bins) {
        BinVector[] vectors = new BinVector[count];
        Arrays.setAll(vectors, index -> new BinVector(bins));
        return vectors;
    }

    /** With the headers of the object and its arrays. */
    static long bytes(long count, int bins) {
        return count * (72 + 2L * Float.BYTES * bins);
    }

    /** Writes unit values whose phases rise evenly. Each round doubles those that are done, so rounding hardly adds up. */
    void setPhases(double firstRad, double stepRad) {
        re[0] = (float) Math.cos(firstRad);
        im[0] = (float) Math.sin(firstRad);
        double turnRe = Math.cos(stepRad);
        double turnIm = Math.sin(stepRad);
        for (int done = 1; done < re.length; done *= 2) {
            float x = (float) turnRe;
            float y = (float) turnIm;
            for (int bin = 0; bin < Math.min(done, re.length - done); bin++) {
                re[done + bin] = re[bin] * x - im[bin] * y;
                im[done + bin] = re[bin] * y + im[bin] * x;
            }
            turnIm *= 2 * turnRe;
            turnRe = 2 * turnRe * turnRe - 1;
        }
    }

    /** Takes a multiple of the complex pair that each bin's array has at an index. */
    void gather(float[][] bins, int at, float factor) {
        for (int bin = 0; bin < re.length; bin++) {
            re[bin] = factor * bins[bin][at];
            im[bin] = factor * bins[bin][at + 1];
        }
    }

    void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }

    /** This becomes a multiple of a. */
    void setScaled(BinVector a, float factor) {
        for (int bin = 0; bin < re.length; bin++) {
            float x = a.re[bin] * factor;
            float y = a.im[bin] * factor;
            re[bin] = x;
            im[bin] = y;
        }
    }

    /** This becomes a, times a factor for each bin. */
    void setScaled(BinVector a, float[] factors) {
        for (int bin = 0; bin < re.length; bin++) {
            float x = a.re[bin] * factors[bin];
            float y = a.im[bin] * factors[bin];
            re[bin] = x;
            im[bin] = y;
        }
    }

    /** Adds a, or with a sign of −1 its conjugate. */
    void add(BinVector a, float sign) {
        for (int bin = 0; bin < re.length; bin++) {
            float x = a.re[bin];
            float y = a.im[bin] * sign;
            re[bin] += x;
            im[bin] += y;
        }
    }

    void addScaled(BinVector a, float[] factors) {
        for (int bin = 0; bin < re.length; bin++) {
            float x = a.re[bin] * factors[bin];
            float y = a.im[bin] * factors[bin];
            re[bin] += x;
            im[bin] += y;
        }
    }

    /** Adds a b. */
    void addProduct(BinVector a, BinVector b) {
        for (int bin = 0; bin < re.length; bin++) {
            float x = a.re[bin] * b.re[bin] - a.im[bin] * b.im[bin];
            float y = a.re[bin] * b.im[bin] + a.im[bin] * b.re[bin];
            re[bin] += x;
            im[bin] += y;
        }
    }

    /** Adds a conj(b). */
    void addCross(BinVector a, BinVector b) {
        for (int bin = 0; bin < re.length; bin++) {
            float x = a.re[bin] * b.re[bin] + a.im[bin] * b.im[bin];
            float y = a.im[bin] * b.re[bin] - a.re[bin] * b.im[bin];
            re[bin] += x;
            im[bin] += y;
        }
    }

    /** The variance of the sensors' energies over their squared mean: near 0 for a far source, high for one between them. */
    static double imbalance(BinVector[] sensors) {
        double sum = Double.MIN_NORMAL;
        double squares = 0;
        for (BinVector sensor : sensors) {
            double energy = sensor.energy();
            sum += energy;
            squares += energy * energy;
        }
        return sensors.length * (squares / sum) / sum - 1;
    }

    private float energy() {
        float sum = 0;
        for (int bin = 0; bin < re.length; bin++) {
            sum += re[bin] * re[bin] + im[bin] * im[bin];
        }
        return sum;
    }

    /** Writes the real part of bᴴ a, for vectors over the sensors. */
    static void dot(BinVector[] a, BinVector[] b, float[] result) {
        Arrays.fill(result, 0);
        for (int sensor = 0; sensor < a.length; sensor++) {
            a[sensor].addDotTo(b[sensor], result);
        }
    }

    private void addDotTo(BinVector b, float[] sum) {
        for (int bin = 0; bin < re.length; bin++) {
            sum[bin] += re[bin] * b.re[bin] + im[bin] * b.im[bin];
        }
    }
}
