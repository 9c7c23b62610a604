package pelorus.numerics.kernel.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static pelorus.numerics.kernel.vector.Lanes.SPECIES;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import jdk.incubator.vector.FloatVector;
import pelorus.numerics.kernel.CovarianceSums;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.PlainKernel;
import pelorus.numerics.kernel.RowTransform;
import pelorus.numerics.kernel.SegmentTransform;
import pelorus.numerics.kernel.SubBandSums;

/**
 * Lanes run along time, so any number of sensors fills any width of vector. Each loop stays in one method, since a
 * vector that is passed to a call which the JIT does not inline becomes an object on the heap.
 */
public final class VectorKernel implements Kernel {
    private static final int BLOCK = Lanes.MOST_TERMS * Lanes.COUNT;

    private final Kernel plain = new PlainKernel();
    private final Transposition transposition = new Transposition();
    private final float[] partials = new float[2 * Lanes.COUNT];
    private final Map<Integer, CovarianceSums> sumsBySensors = new HashMap<>();

    @Override
    public String name() {
        return "vector-" + SPECIES.vectorBitSize();
    }

    @Override
    public int lanes() {
        return Lanes.COUNT;
    }

    @Override
    public void transposeFour(float[] matrix, int from, int width, int count, float[][] rows, int firstRow, int at) {
        int whole = SPECIES.loopBound(count);
        transposition.ofFourColumns(matrix, from, width, whole, rows, firstRow, at);
        plain.transposeFour(matrix, from + whole * width, width, count - whole, rows, firstRow, at + whole);
    }

    @Override
    public CovarianceSums covarianceSums(int sensors) {
        return sumsBySensors.computeIfAbsent(
                sensors, count -> new VectorCovarianceSums(count, plain.covarianceSums(count)));
    }

    @Override
    public long covarianceSumsBytes(int sensors) {
        return CovarianceTiles.tilesBytes(sensors, VectorCovarianceSums.BLOCK);
    }

    @Override
    public void beams(float[][] rows, float[][] weights, int beams, int from, int count, float[][] outputs) {
        int whole = SPECIES.loopBound(count);
        for (int beam = 0; beam < beams; beam++) {
            Arrays.fill(outputs[2 * beam], 0, whole, 0);
            Arrays.fill(outputs[2 * beam + 1], 0, whole, 0);
            PlainKernel.writeBeam(rows, weights[beam], from, whole, count, outputs[2 * beam], outputs[2 * beam + 1]);
        }
        for (int row = 0; row < rows.length; row += BeamSums.ROWS) {
            for (int beam = 0; beam < beams; beam++) {
                BeamSums.add(
                        rows, row, rows.length, weights[beam], from, whole, outputs[2 * beam], outputs[2 * beam + 1]);
            }
        }
    }

    @Override
    public void addBeam(float[][] rows, int sensors, float[] weights, int count, float[] re, float[] im) {
        for (int row = 0; row < 2 * sensors; row += BeamSums.ROWS) {
            BeamSums.add(rows, row, 2 * sensors, weights, 0, count, re, im);
        }
    }

    @Override
    public void addRows(float[][] rows, float[] factors, float[] sum) {
        int length = rows[0].length;
        if (length % Lanes.COUNT != 0) {
            plain.addRows(rows, factors, sum);
            return;
        }
        int at = 0;
        for (; at + 3 * Lanes.COUNT <= length; at += 3 * Lanes.COUNT) {
            addThreeVectors(rows, factors, at, sum);
        }
        for (; at < length; at += Lanes.COUNT) {
            addOneVector(rows, factors, at, sum);
        }
    }

    /** The even and the odd rows have sums of their own. Six sums hide the latency of each other's multiplications. */
    private static void addThreeVectors(float[][] rows, float[] factors, int at, float[] sum) {
        int first = rows.length % 2;
        FloatVector a = fromArray(SPECIES, sum, at);
        FloatVector b = fromArray(SPECIES, sum, at + Lanes.COUNT);
        FloatVector c = fromArray(SPECIES, sum, at + 2 * Lanes.COUNT);
        FloatVector d = fromArray(SPECIES, rows[0], at).mul(first * factors[0]);
        FloatVector e = fromArray(SPECIES, rows[0], at + Lanes.COUNT).mul(first * factors[0]);
        FloatVector f = fromArray(SPECIES, rows[0], at + 2 * Lanes.COUNT).mul(first * factors[0]);
        for (int row = first; row < rows.length; row += 2) {
            FloatVector even = broadcast(SPECIES, factors[row]);
            FloatVector odd = broadcast(SPECIES, factors[row + 1]);
            a = fromArray(SPECIES, rows[row], at).fma(even, a);
            b = fromArray(SPECIES, rows[row], at + Lanes.COUNT).fma(even, b);
            c = fromArray(SPECIES, rows[row], at + 2 * Lanes.COUNT).fma(even, c);
            d = fromArray(SPECIES, rows[row + 1], at).fma(odd, d);
            e = fromArray(SPECIES, rows[row + 1], at + Lanes.COUNT).fma(odd, e);
            f = fromArray(SPECIES, rows[row + 1], at + 2 * Lanes.COUNT).fma(odd, f);
        }
        a.add(d).intoArray(sum, at);
        b.add(e).intoArray(sum, at + Lanes.COUNT);
        c.add(f).intoArray(sum, at + 2 * Lanes.COUNT);
    }

    private static void addOneVector(float[][] rows, float[] factors, int at, float[] sum) {
        int first = rows.length % 2;
        FloatVector even = fromArray(SPECIES, sum, at);
        FloatVector odd = fromArray(SPECIES, rows[0], at).mul(first * factors[0]);
        for (int row = first; row < rows.length; row += 2) {
            even = fromArray(SPECIES, rows[row], at).fma(broadcast(SPECIES, factors[row]), even);
            odd = fromArray(SPECIES, rows[row + 1], at).fma(broadcast(SPECIES, factors[row + 1]), odd);
        }
        even.add(odd).intoArray(sum, at);
    }

    @Override
    public void moments(float[] row, int count, double[] moments) {
        int whole = count / (2 * Lanes.COUNT) * (2 * Lanes.COUNT);
        PlainKernel.exactMoments(row, whole, count, moments);
        for (int start = 0; start < whole; start += 2 * BLOCK) {
            blockMoments(row, start, Math.min(whole, start + 2 * BLOCK));
            moments[0] += Lanes.sum(partials, 0);
            moments[1] += Lanes.sum(partials, Lanes.COUNT);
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
        return length < 4 ? plain.segmentTransform(length) : new VectorSegmentTransform(length);
    }

    @Override
    public RowTransform rowTransform(int length) {
        return length < VectorRowTransform.SHORTEST ? plain.rowTransform(length) : new VectorRowTransform(length);
    }

    @Override
    public SubBandSums subBandSums(int sensors, int binsEach) {
        SubBandSums separate = Kernel.super.subBandSums(sensors, binsEach);
        return NarrowSubBands.suits(binsEach) ? new NarrowSubBands(sensors, binsEach, separate) : separate;
    }

    @Override
    public long subBandSumsBytes(int sensors, int binsEach) {
        return NarrowSubBands.suits(binsEach) ? NarrowSubBands.memoryBytes(sensors, binsEach) : 0;
    }
}
