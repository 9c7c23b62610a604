package pelorus.frontend.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static pelorus.frontend.kernel.vector.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** A covariance tile of 3 × 2 sensors: 24 multiply-adds for 10 loads, in the same order as in a tile of 2 × 2. */
final class TallTile {
    /** It needs 20 registers, which AVX2 lacks. NEON has them, but no gain has been measured there. */
    static final boolean FITS = Lanes.COUNT == 16;

    private TallTile() {}

    /** Sensors i to i + 2 against j and j + 1. Stores a vector for each real and imaginary part, row by row. */
    static void multiply(float[][] rows, int i, int j, int from, int to, float[] partials) {
        FloatVector axRe = zero(SPECIES);
        FloatVector axIm = axRe;
        FloatVector ayRe = axRe;
        FloatVector ayIm = axRe;
        FloatVector bxRe = axRe;
        FloatVector bxIm = axRe;
        FloatVector byRe = axRe;
        FloatVector byIm = axRe;
        FloatVector cxRe = axRe;
        FloatVector cxIm = axRe;
        FloatVector cyRe = axRe;
        FloatVector cyIm = axRe;
        for (int n = from; n < to; n += Lanes.COUNT) {
            FloatVector xRe = fromArray(SPECIES, rows[2 * j], n);
            FloatVector xIm = fromArray(SPECIES, rows[2 * j + 1], n);
            FloatVector yRe = fromArray(SPECIES, rows[2 * j + 2], n);
            FloatVector yIm = fromArray(SPECIES, rows[2 * j + 3], n);
            FloatVector minusXIm = xIm.neg();
            FloatVector minusYIm = yIm.neg();
            FloatVector aRe = fromArray(SPECIES, rows[2 * i], n);
            FloatVector aIm = fromArray(SPECIES, rows[2 * i + 1], n);
            axRe = aRe.fma(xRe, aIm.fma(xIm, axRe));
            axIm = aIm.fma(xRe, aRe.fma(minusXIm, axIm));
            ayRe = aRe.fma(yRe, aIm.fma(yIm, ayRe));
            ayIm = aIm.fma(yRe, aRe.fma(minusYIm, ayIm));
            FloatVector bRe = fromArray(SPECIES, rows[2 * i + 2], n);
            FloatVector bIm = fromArray(SPECIES, rows[2 * i + 3], n);
            bxRe = bRe.fma(xRe, bIm.fma(xIm, bxRe));
            bxIm = bIm.fma(xRe, bRe.fma(minusXIm, bxIm));
            byRe = bRe.fma(yRe, bIm.fma(yIm, byRe));
            byIm = bIm.fma(yRe, bRe.fma(minusYIm, byIm));
            FloatVector cRe = fromArray(SPECIES, rows[2 * i + 4], n);
            FloatVector cIm = fromArray(SPECIES, rows[2 * i + 5], n);
            cxRe = cRe.fma(xRe, cIm.fma(xIm, cxRe));
            cxIm = cIm.fma(xRe, cRe.fma(minusXIm, cxIm));
            cyRe = cRe.fma(yRe, cIm.fma(yIm, cyRe));
            cyIm = cIm.fma(yRe, cRe.fma(minusYIm, cyIm));
        }
        axRe.intoArray(partials, 0);
        axIm.intoArray(partials, Lanes.COUNT);
        ayRe.intoArray(partials, 2 * Lanes.COUNT);
        ayIm.intoArray(partials, 3 * Lanes.COUNT);
        bxRe.intoArray(partials, 4 * Lanes.COUNT);
        bxIm.intoArray(partials, 5 * Lanes.COUNT);
        byRe.intoArray(partials, 6 * Lanes.COUNT);
        byIm.intoArray(partials, 7 * Lanes.COUNT);
        cxRe.intoArray(partials, 8 * Lanes.COUNT);
        cxIm.intoArray(partials, 9 * Lanes.COUNT);
        cyRe.intoArray(partials, 10 * Lanes.COUNT);
        cyIm.intoArray(partials, 11 * Lanes.COUNT);
    }
}
