package pelorus.frontend.kernel.vector;

import static pelorus.frontend.kernel.vector.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/**
 * The FFT of each column of a matrix that lies row by row. Lanes run along the rows, so none are ever exchanged. Radix 2,
 * decimation in frequency; the bins stay in bit-reversed order. Both sides are powers of two, and a row has 16 or more.
 */
final class ColumnTransform {
    private final int rows;
    private final int widthBits;
    private final float[] cosines;
    private final float[] sines;

    ColumnTransform(int rows, int width) {
        this.rows = rows;
        widthBits = Integer.numberOfTrailingZeros(width);
        cosines = new float[rows / 2];
        sines = new float[rows / 2];
        for (int k = 0; k < rows / 2; k++) {
            cosines[k] = (float) Math.cos(2 * Math.PI * k / rows);
            sines[k] = (float) -Math.sin(2 * Math.PI * k / rows);
        }
    }

    void forward(float[] re, float[] im) {
        for (int half = rows / 2; half >= 1; half /= 2) {
            stage(re, im, half);
        }
    }

    /** The row that holds a bin, and also the bin that a row holds. */
    int place(int bin) {
        return Integer.reverse(bin) >>> (Integer.numberOfLeadingZeros(rows) + 1);
    }

    private void stage(float[] re, float[] im, int half) {
        int apart = half << widthBits;
        int twiddleStep = rows / 2 / half;
        // One flat loop over all butterflies and lanes: the last stages would otherwise be all loop overhead.
        for (int i = 0; i < re.length / 2; i += Lanes.COUNT) {
            int within = i & (apart - 1);
            int top = 2 * i - within;
            int twiddle = (within >> widthBits) * twiddleStep;
            FloatVector topRe = FloatVector.fromArray(SPECIES, re, top);
            FloatVector topIm = FloatVector.fromArray(SPECIES, im, top);
            FloatVector bottomRe = FloatVector.fromArray(SPECIES, re, top + apart);
            FloatVector bottomIm = FloatVector.fromArray(SPECIES, im, top + apart);
            FloatVector cosine = FloatVector.broadcast(SPECIES, cosines[twiddle]);
            FloatVector sine = FloatVector.broadcast(SPECIES, sines[twiddle]);
            FloatVector differenceRe = topRe.sub(bottomRe);
            FloatVector differenceIm = topIm.sub(bottomIm);
            topRe.add(bottomRe).intoArray(re, top);
            topIm.add(bottomIm).intoArray(im, top);
            differenceRe.mul(cosine).sub(differenceIm.mul(sine)).intoArray(re, top + apart);
            differenceRe.fma(sine, differenceIm.mul(cosine)).intoArray(im, top + apart);
        }
    }
}
