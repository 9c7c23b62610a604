package pelorus.numerics.kernel.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static pelorus.numerics.kernel.vector.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/**
 * The FFT of each column of a matrix that lies row by row. Lanes run along the rows, so none are ever exchanged.
 * Decimation in frequency, two stages in each pass; the bins stay in bit-reversed order. Both sides are powers of two, and a row has 16 or more.
 */
final class ColumnTransform {
    private final int rows;
    private final int widthBits;

    /** Six factors for each butterfly: two for each of the outputs that it turns. */
    private final float[] twiddles;

    ColumnTransform(int rows, int width) {
        this.rows = rows;
        widthBits = Integer.numberOfTrailingZeros(width);
        twiddles = new float[6 * rows / 4];
        for (int k = 0; k < rows / 4; k++) {
            double rad = -2 * Math.PI * k / rows;
            setShears(6 * k, 2 * rad + Math.PI / 2);
            setShears(6 * k + 2, rad);
            twiddles[6 * k + 4] = (float) Math.cos(3 * rad);
            twiddles[6 * k + 5] = (float) Math.sin(3 * rad);
        }
    }

    /** Three shears make a rotation (Paeth), in three instructions for five. It is accurate up to a right angle. */
    private void setShears(int at, double rad) {
        twiddles[at] = (float) -Math.tan(rad / 2);
        twiddles[at + 1] = (float) Math.sin(rad);
    }

    void forward(float[] re, float[] im) {
        int span = rows;
        for (; span >= 4; span /= 4) {
            twoStages(re, im, span);
        }
        if (span == 2) {
            lastStage(re);
            lastStage(im);
        }
    }

    /** The row that holds a bin, and also the bin that a row holds. */
    int place(int bin) {
        return Integer.reverse(bin) >>> (Integer.numberOfLeadingZeros(rows) + 1);
    }

    /**
     * One flat loop over all butterflies and lanes: the last stages would otherwise be all loop overhead. It must not grow.
     * With four more vector operations Java 17 may give up inlining, and then puts a vector on the heap.
     */
    private void twoStages(float[] re, float[] im, int span) {
        int apart = (span / 4) << widthBits;
        int twiddleStep = 6 * rows / span;
        for (int i = 0; i < re.length / 4; i += Lanes.COUNT) {
            int within = i & (apart - 1);
            int a = 4 * i - 3 * within;
            int b = a + apart;
            int c = b + apart;
            int d = c + apart;
            int twiddle = (within >> widthBits) * twiddleStep;
            FloatVector aRe = fromArray(SPECIES, re, a);
            FloatVector aIm = fromArray(SPECIES, im, a);
            FloatVector bRe = fromArray(SPECIES, re, b);
            FloatVector bIm = fromArray(SPECIES, im, b);
            FloatVector cRe = fromArray(SPECIES, re, c);
            FloatVector cIm = fromArray(SPECIES, im, c);
            FloatVector dRe = fromArray(SPECIES, re, d);
            FloatVector dIm = fromArray(SPECIES, im, d);
            FloatVector acSumRe = aRe.add(cRe);
            FloatVector acSumIm = aIm.add(cIm);
            FloatVector bdSumRe = bRe.add(dRe);
            FloatVector bdSumIm = bIm.add(dIm);
            FloatVector acGapRe = aRe.sub(cRe);
            FloatVector acGapIm = aIm.sub(cIm);
            FloatVector bdGapRe = bRe.sub(dRe);
            FloatVector bdGapIm = bIm.sub(dIm);
            acSumRe.add(bdSumRe).intoArray(re, a);
            acSumIm.add(bdSumIm).intoArray(im, a);
            // Times −j, which leaves at most a right angle to turn.
            FloatVector y = bdSumRe.sub(acSumRe);
            FloatVector shear = broadcast(SPECIES, twiddles[twiddle]);
            FloatVector x = y.fma(shear, acSumIm.sub(bdSumIm));
            y = x.fma(broadcast(SPECIES, twiddles[twiddle + 1]), y);
            y.fma(shear, x).intoArray(re, b);
            y.intoArray(im, b);
            y = acGapIm.sub(bdGapRe);
            shear = broadcast(SPECIES, twiddles[twiddle + 2]);
            x = y.fma(shear, acGapRe.add(bdGapIm));
            y = x.fma(broadcast(SPECIES, twiddles[twiddle + 3]), y);
            y.fma(shear, x).intoArray(re, c);
            y.intoArray(im, c);
            x = acGapRe.sub(bdGapIm);
            y = acGapIm.add(bdGapRe);
            FloatVector cosine = broadcast(SPECIES, twiddles[twiddle + 4]);
            FloatVector sine = broadcast(SPECIES, twiddles[twiddle + 5]);
            x.mul(cosine).sub(y.mul(sine)).intoArray(re, d);
            x.fma(sine, y.mul(cosine)).intoArray(im, d);
        }
    }

    private void lastStage(float[] part) {
        int width = 1 << widthBits;
        for (int i = 0; i < part.length / 2; i += Lanes.COUNT) {
            int top = 2 * i - (i & (width - 1));
            FloatVector upper = fromArray(SPECIES, part, top);
            FloatVector lower = fromArray(SPECIES, part, top + width);
            upper.add(lower).intoArray(part, top);
            upper.sub(lower).intoArray(part, top + width);
        }
    }
}
