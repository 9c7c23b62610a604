package pelorus.numerics.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static pelorus.numerics.kernel.vector.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** Sums y yᴴ in each lane by itself, a few sensors against a few at a time, with the sums in registers. */
abstract class CovarianceTiles {
    /** 64 terms a lane keep a float sum exact to about its last bit, and a tile's rows within the first-level cache. */
    static final int MOST_TERMS = 64;

    /** A tall tile needs 20 registers, which AVX2 lacks. NEON has them, but no gain has been measured there. */
    private static final boolean TALL = Lanes.COUNT == 16;

    private final float[] partials = new float[12 * Lanes.COUNT];

    /** Takes an element on or below the diagonal: a vector of real parts, and one of imaginary parts after it. */
    abstract void take(int i, int j, float[] lanes, int at);

    /** Over a whole number of vectors. */
    final void multiply(float[][] rows, int from, int to) {
        int sensors = rows.length / 2;
        int i = 0;
        // Square tiles go first, where they are few, and leave a whole number of tall ones.
        for (; i < sensors && !(TALL && (sensors - i) % 3 == 0); i += 2) {
            for (int j = 0; j <= i; j += 2) {
                square(rows, i, j, from, to);
                takeTile(Math.min(2, sensors - i), i, j);
            }
        }
        for (; i < sensors; i += 3) {
            for (int j = 0; j < i + 3; j += 2) {
                tall(rows, i, j, from, to);
                takeTile(3, i, j);
            }
        }
    }

    private void takeTile(int height, int i, int j) {
        for (int element = 0; element < 2 * height; element++) {
            if (j + (element & 1) <= i + (element >> 1)) {
                take(i + (element >> 1), j + (element & 1), partials, 2 * element * Lanes.COUNT);
            }
        }
    }

    /** Sensors i and i + 1 against j and j + 1: 16 multiply-adds for 8 loads. A last odd sensor stands in twice. */
    private void square(float[][] rows, int i, int j, int from, int to) {
        float[] aReRow = rows[2 * i];
        float[] aImRow = rows[2 * i + 1];
        float[] bReRow = rows[Math.min(2 * i + 2, rows.length - 2)];
        float[] bImRow = rows[Math.min(2 * i + 3, rows.length - 1)];
        float[] cReRow = rows[2 * j];
        float[] cImRow = rows[2 * j + 1];
        float[] dReRow = rows[Math.min(2 * j + 2, rows.length - 2)];
        float[] dImRow = rows[Math.min(2 * j + 3, rows.length - 1)];
        FloatVector acRe = zero(SPECIES);
        FloatVector acIm = acRe;
        FloatVector adRe = acRe;
        FloatVector adIm = acRe;
        FloatVector bcRe = acRe;
        FloatVector bcIm = acRe;
        FloatVector bdRe = acRe;
        FloatVector bdIm = acRe;
        for (int n = from; n < to; n += Lanes.COUNT) {
            FloatVector aRe = fromArray(SPECIES, aReRow, n);
            FloatVector aIm = fromArray(SPECIES, aImRow, n);
            FloatVector bRe = fromArray(SPECIES, bReRow, n);
            FloatVector bIm = fromArray(SPECIES, bImRow, n);
            FloatVector cRe = fromArray(SPECIES, cReRow, n);
            FloatVector cIm = fromArray(SPECIES, cImRow, n);
            FloatVector dRe = fromArray(SPECIES, dReRow, n);
            FloatVector dIm = fromArray(SPECIES, dImRow, n);
            FloatVector minusCIm = cIm.neg();
            FloatVector minusDIm = dIm.neg();
            acRe = aRe.fma(cRe, aIm.fma(cIm, acRe));
            acIm = aIm.fma(cRe, aRe.fma(minusCIm, acIm));
            adRe = aRe.fma(dRe, aIm.fma(dIm, adRe));
            adIm = aIm.fma(dRe, aRe.fma(minusDIm, adIm));
            bcRe = bRe.fma(cRe, bIm.fma(cIm, bcRe));
            bcIm = bIm.fma(cRe, bRe.fma(minusCIm, bcIm));
            bdRe = bRe.fma(dRe, bIm.fma(dIm, bdRe));
            bdIm = bIm.fma(dRe, bRe.fma(minusDIm, bdIm));
        }
        acRe.intoArray(partials, 0);
        acIm.intoArray(partials, Lanes.COUNT);
        adRe.intoArray(partials, 2 * Lanes.COUNT);
        adIm.intoArray(partials, 3 * Lanes.COUNT);
        bcRe.intoArray(partials, 4 * Lanes.COUNT);
        bcIm.intoArray(partials, 5 * Lanes.COUNT);
        bdRe.intoArray(partials, 6 * Lanes.COUNT);
        bdIm.intoArray(partials, 7 * Lanes.COUNT);
    }

    /** Sensors i to i + 2 against j and j + 1: 24 multiply-adds for 10 loads, in the same order as in a square. */
    private void tall(float[][] rows, int i, int j, int from, int to) {
        int next = Math.min(2 * j + 2, rows.length - 2);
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
            FloatVector yRe = fromArray(SPECIES, rows[next], n);
            FloatVector yIm = fromArray(SPECIES, rows[next + 1], n);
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
