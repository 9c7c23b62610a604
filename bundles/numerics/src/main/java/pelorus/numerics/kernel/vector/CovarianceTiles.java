package pelorus.numerics.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static pelorus.numerics.kernel.vector.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/**
 * Sums y yᴴ in each lane by itself, three sensors against three at a time, with the sums in registers.
 *
 * <p>A complex product takes three real ones, not four. For y = a + jb, let C = b aᵀ and S = (a + b)(a + b)ᵀ. Then y yᴴ
 * is S − C − Cᵀ + j (C − Cᵀ), and only half of S is needed.
 */
abstract class CovarianceTiles {
    /** Nine sums and six operands fill the registers of AVX2. */
    private static final int SIDE = 3;

    private static final int REAL = 0;
    private static final int IMAGINARY = SIDE * Lanes.COUNT;
    private static final int BOTH = 2 * SIDE * Lanes.COUNT;

    /**
     * A panel holds a vector of a, of b and of a + b for each of three sensors, and then their next vectors. Java 17
     * does not unroll a loop with so long a stride. Unrolled, the loop runs out of registers, at half the speed.
     */
    private static final int STRIDE = 3 * SIDE * Lanes.COUNT;

    private static final int TILE = SIDE * SIDE * Lanes.COUNT;

    private final int sensors;
    private final float[][] panels;
    private final float[] products = new float[3 * TILE];
    /** Three rows of the matrix. */
    private final float[][] elements;

    CovarianceTiles(int sensors, int mostColumns) {
        this.sensors = sensors;
        panels = new float[(sensors + SIDE - 1) / SIDE][3 * SIDE * mostColumns];
        elements = new float[SIDE][2 * SIDE * panels.length * Lanes.COUNT];
    }

    static long tilesBytes(int sensors, int mostColumns) {
        long panelFloats = 3L * SIDE * mostColumns + 2L * TILE + 6;
        return Float.BYTES * ((sensors + SIDE - 1) / SIDE * panelFloats + 3L * TILE) + 256;
    }

    /** Takes a row up to the diagonal. Each element is a vector of real parts, and then one of imaginary parts. */
    abstract void take(int row, float[] lanes);

    /** Over a whole number of vectors. */
    final void multiply(float[][] rows, int from, int to) {
        int end = 3 * SIDE * (to - from);
        for (int sensor = 0; sensor < sensors; sensor++) {
            pack(rows[2 * sensor], rows[2 * sensor + 1], from, to - from, panels[sensor / SIDE], sensor % SIDE);
        }
        for (int p = 0; p < panels.length; p++) {
            for (int q = 0; q <= p; q++) {
                tile(panels[p], BOTH, panels[q], BOTH, end, 0);
                tile(panels[p], IMAGINARY, panels[q], REAL, end, TILE);
                if (q < p) {
                    tile(panels[q], IMAGINARY, panels[p], REAL, end, 2 * TILE);
                }
                combine(q < p ? 2 * TILE : TILE, 2 * SIDE * q * Lanes.COUNT);
            }
            for (int row = SIDE * p; row < Math.min(sensors, SIDE * (p + 1)); row++) {
                take(row, elements[row - SIDE * p]);
            }
        }
    }

    private static void pack(float[] re, float[] im, int from, int count, float[] panel, int place) {
        for (int n = 0; n < count; n += Lanes.COUNT) {
            FloatVector a = fromArray(SPECIES, re, from + n);
            FloatVector b = fromArray(SPECIES, im, from + n);
            int at = 3 * SIDE * n + place * Lanes.COUNT;
            a.intoArray(panel, at + REAL);
            b.intoArray(panel, at + IMAGINARY);
            a.add(b).intoArray(panel, at + BOTH);
        }
    }

    /** Three real rows against three: 9 multiply-adds for 6 loads. */
    private void tile(float[] left, int leftPart, float[] right, int rightPart, int end, int at) {
        FloatVector ax = zero(SPECIES);
        FloatVector ay = ax;
        FloatVector az = ax;
        FloatVector bx = ax;
        FloatVector by = ax;
        FloatVector bz = ax;
        FloatVector cx = ax;
        FloatVector cy = ax;
        FloatVector cz = ax;
        int apart = leftPart - rightPart; // with one offset in the loop, its addresses take five instructions less
        for (int n = rightPart; n < end; n += STRIDE) {
            FloatVector x = fromArray(SPECIES, right, n);
            FloatVector y = fromArray(SPECIES, right, n + Lanes.COUNT);
            FloatVector z = fromArray(SPECIES, right, n + 2 * Lanes.COUNT);
            FloatVector a = fromArray(SPECIES, left, n + apart);
            FloatVector b = fromArray(SPECIES, left, n + (apart + Lanes.COUNT));
            FloatVector c = fromArray(SPECIES, left, n + (apart + 2 * Lanes.COUNT));
            ax = a.fma(x, ax);
            ay = a.fma(y, ay);
            az = a.fma(z, az);
            bx = b.fma(x, bx);
            by = b.fma(y, by);
            bz = b.fma(z, bz);
            cx = c.fma(x, cx);
            cy = c.fma(y, cy);
            cz = c.fma(z, cz);
        }
        ax.intoArray(products, at);
        ay.intoArray(products, at + Lanes.COUNT);
        az.intoArray(products, at + 2 * Lanes.COUNT);
        bx.intoArray(products, at + 3 * Lanes.COUNT);
        by.intoArray(products, at + 4 * Lanes.COUNT);
        bz.intoArray(products, at + 5 * Lanes.COUNT);
        cx.intoArray(products, at + 6 * Lanes.COUNT);
        cy.intoArray(products, at + 7 * Lanes.COUNT);
        cz.intoArray(products, at + 8 * Lanes.COUNT);
    }

    /** The tile of C on the other side of the diagonal lies at {@code mirror}. */
    private void combine(int mirror, int to) {
        for (int row = 0; row < SIDE; row++) {
            for (int lane = 0; lane < SIDE * Lanes.COUNT; lane += Lanes.COUNT) {
                int at = SIDE * row * Lanes.COUNT + lane;
                FloatVector c = fromArray(SPECIES, products, TILE + at);
                FloatVector transposed = fromArray(SPECIES, products, mirror + SIDE * lane + row * Lanes.COUNT);
                fromArray(SPECIES, products, at).sub(c.add(transposed)).intoArray(elements[row], to + 2 * lane);
                c.sub(transposed).intoArray(elements[row], to + 2 * lane + Lanes.COUNT);
            }
        }
    }
}
