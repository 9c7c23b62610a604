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

    /** exp(−2πj k / rows), as complex pairs. */
    private final float[] twiddles;

    ColumnTransform(int rows, int width) {
        this.rows = rows;
        widthBits = Integer.numberOfTrailingZeros(width);
        twiddles = new float[2 * rows];
        for (int k = 0; k < rows; k++) {
            twiddles[2 * k] = (float) Math.cos(2 * Math.PI * k / rows);
            twiddles[2 * k + 1] = (float) -Math.sin(2 * Math.PI * k / rows);
        }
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

    /** One flat loop over all butterflies and lanes: the last stages would otherwise be all loop overhead. */
    private void twoStages(float[] re, float[] im, int span) {
        int apart = (span / 4) << widthBits;
        int twiddleStep = 2 * rows / span;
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
            FloatVector x = acSumRe.sub(bdSumRe);
            FloatVector y = acSumIm.sub(bdSumIm);
            FloatVector cosine = broadcast(SPECIES, twiddles[2 * twiddle]);
            FloatVector sine = broadcast(SPECIES, twiddles[2 * twiddle + 1]);
            x.mul(cosine).sub(y.mul(sine)).intoArray(re, b);
            x.fma(sine, y.mul(cosine)).intoArray(im, b);
            x = acGapRe.add(bdGapIm);
            y = acGapIm.sub(bdGapRe);
            cosine = broadcast(SPECIES, twiddles[twiddle]);
            sine = broadcast(SPECIES, twiddles[twiddle + 1]);
            x.mul(cosine).sub(y.mul(sine)).intoArray(re, c);
            x.fma(sine, y.mul(cosine)).intoArray(im, c);
            x = acGapRe.sub(bdGapIm);
            y = acGapIm.add(bdGapRe);
            cosine = broadcast(SPECIES, twiddles[3 * twiddle]);
            sine = broadcast(SPECIES, twiddles[3 * twiddle + 1]);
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
