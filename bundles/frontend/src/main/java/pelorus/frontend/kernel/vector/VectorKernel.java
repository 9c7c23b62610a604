package pelorus.frontend.kernel.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static pelorus.frontend.kernel.vector.Lanes.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import pelorus.frontend.kernel.HermitianSum;
import pelorus.frontend.kernel.Kernel;
import pelorus.frontend.kernel.PlainKernel;
import pelorus.frontend.kernel.RowTransform;
import pelorus.frontend.kernel.SegmentTransform;

/**
 * Lanes run along time, so any number of sensors fills any width of vector. Each loop stays in one method, since a
 * vector that is passed to a call which the JIT does not inline becomes an object on the heap.
 */
public final class VectorKernel implements Kernel {
    // 64 terms a lane keep a float sum exact to about its last bit, and a tile's rows within the first-level cache.
    private static final int BLOCK = 64 * Lanes.COUNT;

    private final Kernel plain = new PlainKernel();
    private final float[] partials = new float[12 * Lanes.COUNT];

    @Override
    public String name() {
        return "vector-" + SPECIES.vectorBitSize();
    }

    @Override
    public int lanes() {
        return Lanes.COUNT;
    }

    @Override
    public void addCovariance(float[][] rows, int from, int to, HermitianSum sum) {
        int sensors = rows.length / 2;
        int whole = from + SPECIES.loopBound(to - from);
        for (int start = from; start < whole; start += BLOCK) {
            int end = Math.min(whole, start + BLOCK);
            int i = 0;
            // A tile on the diagonal may reach one sensor past the three.
            for (; TallTile.FITS && i + 3 < sensors; i += 3) {
                for (int j = 0; j < i + 3; j += 2) {
                    TallTile.multiply(rows, i, j, start, end, partials);
                    addPartials(3, i, j, sum);
                }
            }
            for (; i < sensors; i += 2) {
                for (int j = 0; j < Math.min(i + 2, sensors); j += 2) {
                    tile(rows, i, j, start, end);
                    addPartials(2, i, j, sum);
                }
            }
        }
        plain.addCovariance(rows, whole, to, sum);
    }

    private void addPartials(int height, int i, int j, HermitianSum sum) {
        for (int element = 0; element < 2 * height; element++) {
            sum.add(i + element / 2, j + element % 2, partial(2 * element), partial(2 * element + 1));
        }
    }

    /** Sensors i and i + 1 against j and j + 1: 16 multiply-adds for 8 loads. A last odd sensor stands in twice. */
    private void tile(float[][] rows, int i, int j, int from, int to) {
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

    @Override
    public void beam(float[][] rows, float[] weights, int from, int count, float[][] beam) {
        Arrays.fill(beam[0], 0, count, 0);
        Arrays.fill(beam[1], 0, count, 0);
        int whole = SPECIES.loopBound(count);
        for (int row = 0; row < rows.length; row += 4) {
            addTwoSensors(rows, weights, row, from, whole, beam);
        }
        PlainKernel.addBeam(rows, weights, from, whole, count, beam);
    }

    /** A last odd sensor stands in twice, the second time with no weight. */
    private static void addTwoSensors(float[][] rows, float[] weights, int row, int from, int count, float[][] beam) {
        int next = Math.min(row + 2, rows.length - 2);
        float[] aReRow = rows[row];
        float[] aImRow = rows[row + 1];
        float[] bReRow = rows[next];
        float[] bImRow = rows[next + 1];
        float[] beamRe = beam[0];
        float[] beamIm = beam[1];
        float share = Math.min(1, next - row);
        FloatVector vRe = broadcast(SPECIES, weights[row]);
        FloatVector vIm = broadcast(SPECIES, weights[row + 1]);
        FloatVector wRe = broadcast(SPECIES, share * weights[next]);
        FloatVector wIm = broadcast(SPECIES, share * weights[next + 1]);
        FloatVector minusVIm = vIm.neg();
        FloatVector minusWIm = wIm.neg();
        for (int n = 0; n < count; n += Lanes.COUNT) {
            FloatVector aRe = fromArray(SPECIES, aReRow, from + n);
            FloatVector aIm = fromArray(SPECIES, aImRow, from + n);
            FloatVector bRe = fromArray(SPECIES, bReRow, from + n);
            FloatVector bIm = fromArray(SPECIES, bImRow, from + n);
            FloatVector re = aRe.fma(vRe, aIm.fma(vIm, fromArray(SPECIES, beamRe, n)));
            FloatVector im = aIm.fma(vRe, aRe.fma(minusVIm, fromArray(SPECIES, beamIm, n)));
            bRe.fma(wRe, bIm.fma(wIm, re)).intoArray(beamRe, n);
            bIm.fma(wRe, bRe.fma(minusWIm, im)).intoArray(beamIm, n);
        }
    }

    @Override
    public void moments(float[] row, int count, double[] moments) {
        int whole = count / (2 * Lanes.COUNT) * (2 * Lanes.COUNT);
        PlainKernel.exactMoments(row, whole, count, moments);
        for (int start = 0; start < whole; start += 2 * BLOCK) {
            blockMoments(row, start, Math.min(whole, start + 2 * BLOCK));
            moments[0] += partial(0);
            moments[1] += partial(1);
        }
    }

    private void blockMoments(float[] row, int from, int to) {
        FloatVector sum = zero(SPECIES);
        FloatVector evenSquares = sum;
        FloatVector oddSquares = sum;
        for (int n = from; n < to; n += 2 * Lanes.COUNT) {
            FloatVector even = fromArray(SPECIES, row, n);
            FloatVector odd = fromArray(SPECIES, row, n + Lanes.COUNT);
            sum = sum.add(even.add(odd));
            evenSquares = even.fma(even, evenSquares);
            oddSquares = odd.fma(odd, oddSquares);
        }
        sum.intoArray(partials, 0);
        evenSquares.add(oddSquares).intoArray(partials, Lanes.COUNT);
    }

    @Override
    public SegmentTransform segmentTransform(int length) {
        return new VectorSegmentTransform(length);
    }

    @Override
    public RowTransform rowTransform(int length) {
        return length < VectorRowTransform.SHORTEST ? plain.rowTransform(length) : new VectorRowTransform(length);
    }

    private float partial(int index) {
        return Lanes.sum(partials, index * Lanes.COUNT);
    }
}
