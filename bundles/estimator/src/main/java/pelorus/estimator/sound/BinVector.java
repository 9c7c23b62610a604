package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.numerics.Steering;
import pelorus.numerics.kernel.PlainKernel;

/**
 * One complex value for each bin. Every bin needs the same small algebra, so it is done for all of them at once, in
 * loops that the JIT turns into vector instructions.
 */
final class BinVector {
    /** Adding and taking away 1.5 · 2²³ rounds a float to a whole number, in a way that the JIT can vectorise. */
    private static final float ROUNDER = 0x1.8p23f;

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

    static BinVector[][] array(int rows, int columns, int bins) {
        BinVector[][] vectors = new BinVector[rows][];
        Arrays.setAll(vectors, row -> array(columns, bins));
        return vectors;
    }

    /** With the headers of the object and its arrays. */
    static long bytes(long count, int bins) {
        return count * (72 + 2L * Float.BYTES * bins);
    }

    /** Steers sensors that lie at the given travel times. Equal gaps share one rotation, which is kept in the turn. */
    static void steer(double[] delaysS, int count, float[] hz, double cosine, BinVector turn, BinVector[] steering) {
        steering[0].setPhases(hz, delaysS[0], cosine);
        double lastGapS = Double.NaN;
        for (int sensor = 1; sensor < count; sensor++) {
            double gapS = delaysS[sensor] - delaysS[sensor - 1];
            if (!(Math.abs(gapS - lastGapS) <= Math.ulp((float) gapS))) {
                turn.setPhases(hz, gapS, cosine);
                lastGapS = gapS;
            }
            steering[sensor].setProduct(steering[sensor - 1], turn);
        }
    }

    /** Taylor's series for a quarter of each angle, which is then doubled twice. A library's sine is ten times slower. */
    private void setPhases(float[] hz, double delayS, double cosine) {
        float turnsPerHz = (float) (Steering.phaseRad(delayS, cosine) / (2 * Math.PI));
        for (int bin = 0; bin < re.length; bin++) {
            float turns = turnsPerHz * hz[bin];
            im[bin] = (turns - ((turns + ROUNDER) - ROUNDER)) * (float) (Math.PI / 2);
        }
        for (int bin = 0; bin < re.length; bin++) {
            float x = im[bin] * im[bin];
            re[bin] = 1 + x * (-1f / 2 + x * (1f / 24 + x * (-1f / 720 + x * (1f / 40320))));
        }
        for (int bin = 0; bin < re.length; bin++) {
            float x = im[bin] * im[bin];
            im[bin] *= 1 + x * (-1f / 6 + x * (1f / 120 + x * (-1f / 5040)));
        }
        for (int doubling = 0; doubling < 2; doubling++) {
            doubleAngles();
        }
    }

    private void doubleAngles() {
        for (int bin = 0; bin < re.length; bin++) {
            float x = re[bin];
            float y = im[bin];
            re[bin] = x * x - y * y;
            im[bin] = 2 * x * y;
        }
    }

    void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }

    void set(BinVector other) {
        System.arraycopy(other.re, 0, re, 0, re.length);
        System.arraycopy(other.im, 0, im, 0, im.length);
    }

    float power(int bin) {
        return re[bin] * re[bin] + im[bin] * im[bin];
    }

    void scale(float factor) {
        for (int bin = 0; bin < re.length; bin++) {
            re[bin] *= factor;
            im[bin] *= factor;
        }
    }

    void scale(float[] factors) {
        setScaled(this, factors, 1);
    }

    /** This becomes a, times a factor for each bin, times one for all. */
    void setScaled(BinVector a, float[] factors, float factor) {
        for (int bin = 0; bin < re.length; bin++) {
            float x = a.re[bin] * factors[bin] * factor;
            float y = a.im[bin] * factors[bin] * factor;
            re[bin] = x;
            im[bin] = y;
        }
    }

    void addScaled(BinVector a, float factor) {
        for (int bin = 0; bin < re.length; bin++) {
            float x = a.re[bin];
            float y = a.im[bin];
            re[bin] += x * factor;
            im[bin] += y * factor;
        }
    }

    void addScaled(BinVector a, float factorRe, float factorIm) {
        PlainKernel.addScaled(a.re, a.im, factorRe, factorIm, re.length, re, im);
    }

    void addScaled(BinVector a, float[] factors) {
        for (int bin = 0; bin < re.length; bin++) {
            float x = a.re[bin] * factors[bin];
            float y = a.im[bin] * factors[bin];
            re[bin] += x;
            im[bin] += y;
        }
    }

    /** This becomes a b. */
    void setProduct(BinVector a, BinVector b) {
        for (int bin = 0; bin < re.length; bin++) {
            float x = a.re[bin] * b.re[bin] - a.im[bin] * b.im[bin];
            float y = a.re[bin] * b.im[bin] + a.im[bin] * b.re[bin];
            re[bin] = x;
            im[bin] = y;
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

    /** This becomes wᴴ y, over the first sensors. */
    void setBeam(BinVector[] w, BinVector[] y, int sensors) {
        clear();
        for (int sensor = 0; sensor < sensors; sensor++) {
            addCross(y[sensor], w[sensor]);
        }
    }

    /** Adds the real part of this conj(b) to a sum. */
    void addDotTo(BinVector b, float[] sum) {
        for (int bin = 0; bin < re.length; bin++) {
            sum[bin] += re[bin] * b.re[bin] + im[bin] * b.im[bin];
        }
    }

    /** Adds a multiple of the imaginary part of this conj(b) to a sum. */
    void addQuadratureTo(BinVector b, float factor, float[] sum) {
        for (int bin = 0; bin < re.length; bin++) {
            sum[bin] += factor * (im[bin] * b.re[bin] - re[bin] * b.im[bin]);
        }
    }

    /** The real part of bᴴ a, over the first elements. */
    static void dot(BinVector[] a, BinVector[] b, int count, float[] result) {
        Arrays.fill(result, 0);
        for (int index = 0; index < count; index++) {
            a[index].addDotTo(b[index], result);
        }
    }
}
