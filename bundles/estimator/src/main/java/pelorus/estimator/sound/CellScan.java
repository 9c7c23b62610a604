package pelorus.estimator.sound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.api.space.Vector3;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.array.DirectionGrid;
import pelorus.numerics.Steering;
import pelorus.numerics.kernel.Kernel;

/**
 * Gives aᴴ M a for the steering vector a of every direction of a grid, for a Hermitian matrix M in one cell.
 *
 * <p>Pairs of sensors with the same baseline b share their phase φ = 2π f b·u. With S the sum of M over such pairs,
 * aᴴ M a = tr M + 2 Σ (Re S cos φ + Im S sin φ). So a matrix is held as its <em>sums</em>: the real and the imaginary part
 * of each S, and then the trace.
 */
final class CellScan {
    /** Baselines that differ by less than this many wavelengths are one. */
    private static final double SAME_BASELINE = 0.005;

    /** More sensors would cost more than they tell. The fit still uses them all. */
    private static final int MOST_SENSORS = 32;

    private static final int FEWEST_SENSORS = 4;
    private static final long BUDGET_BYTES = 9 << 20;
    private static final int MOST_POINTS = 1024;

    /** The maps keep so many values for each cell and direction, and so many matrices for each bin. */
    private static final int MAPS = 7;

    private static final int MATRICES = 7;

    final Cells cells;

    /** Which of the frame's sensors are used: the central ones of a large array. */
    final int[] sensors;

    final Aperture aperture;
    final DirectionGrid grid;
    final double precision;
    final double ringStep;

    /** How many pairs have each baseline. */
    final int[] pairCounts;

    private final List<Vector3> baselines = new ArrayList<>();

    /** For i above j, the baseline of the pair, counted from 1, and negative if it runs the other way. */
    private final int[][] baselineOf;

    private final Kernel kernel;
    private float[][][] tables = {};
    private BinVector[] binSums = {};

    private CellScan(Cells cells, Aperture whole, int[] sensors, Kernel kernel) {
        this.cells = cells;
        this.sensors = sensors;
        this.kernel = kernel;
        aperture = whole.subset(sensors);
        double halfLobe = 0.5 / aperture.span();
        precision = Math.min(0.04, halfLobe);
        double step = aperture.dimensions() == 1 ? precision : Math.min(0.1, halfLobe);
        ringStep = Math.min(0.17, 1.5 * halfLobe);
        grid = new DirectionGrid(aperture, step, ringStep, MOST_POINTS);
        baselineOf = new int[sensors.length][sensors.length];
        for (int i = 0; i < sensors.length; i++) {
            for (int j = 0; j < i; j++) {
                baselineOf[i][j] = find(aperture.point(i).minus(aperture.point(j)));
            }
        }
        pairCounts = new int[baselines.size()];
        Arrays.stream(baselineOf)
                .flatMapToInt(Arrays::stream)
                .filter(b -> b != 0)
                .forEach(b -> pairCounts[Math.abs(b) - 1]++);
    }

    /** Chooses the sensors and the grid. Nothing large is allocated until {@link #tabulate}. */
    static CellScan plan(Cells cells, Aperture whole, Kernel kernel) {
        int[] central = IntStream.range(0, whole.sensors())
                .boxed()
                .sorted(Comparator.comparingDouble(sensor -> whole.point(sensor).length()))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int count = Math.min(MOST_SENSORS, central.length); ; count -= 1 + count / 12) {
            CellScan scan = new CellScan(
                    cells, whole, Arrays.stream(central, 0, count).sorted().toArray(), kernel);
            if (count <= FEWEST_SENSORS || scan.memoryBytes() <= BUDGET_BYTES) {
                return scan;
            }
        }
    }

    private int find(Vector3 baseline) {
        Vector3 reverse = baseline.times(-1);
        for (int index = 0; index < baselines.size(); index++) {
            if (baseline.distance(baselines.get(index)) < SAME_BASELINE) {
                return index + 1;
            } else if (reverse.distance(baselines.get(index)) < SAME_BASELINE) {
                return -(index + 1);
            }
        }
        baselines.add(baseline);
        return baselines.size();
    }

    /** With the maps and the matrices that go with it. */
    long memoryBytes() {
        return (long) cells.count() * (terms() + MAPS) * (24L + (long) Float.BYTES * paddedPoints())
                + MATRICES * BinMatrix.bytes(sensors.length, cells.bins())
                + BinVector.bytes(baselines.size() + 12L * sensors.length + 16, cells.bins())
                + 12L * cells.count() * (24 + Float.BYTES * terms())
                + 3 * grid.memoryBytes();
    }

    CellScan tabulate() {
        binSums = BinVector.array(baselines.size(), cells.bins());
        tables = new float[cells.count()][terms() - 1][paddedPoints()];
        BinVector phases = new BinVector(cells.count());
        for (int baseline = 0; baseline < baselines.size(); baseline++) {
            for (int point = 0; point < grid.size(); point++) {
                setPhases(lead(baseline, grid.direction(point)), phases);
                for (int cell = 0; cell < tables.length; cell++) {
                    tables[cell][2 * baseline][point] = 2 * phases.re[cell];
                    tables[cell][2 * baseline + 1][point] = 2 * phases.im[cell];
                }
            }
        }
        return this;
    }

    /** All cells but the last are evenly spaced, so their phases follow from one rotation. */
    private void setPhases(double lead, BinVector phases) {
        int last = cells.count() - 1;
        double step = cells.width * cells.binStep();
        phases.setPhases(Steering.phaseRad(lead, cells.frequency(0)), Steering.phaseRad(lead, step));
        phases.re[last] = (float) Math.cos(Steering.phaseRad(lead, cells.frequency(last)));
        phases.im[last] = (float) Math.sin(Steering.phaseRad(lead, cells.frequency(last)));
    }

    private double lead(int baseline, double[] direction) {
        Vector3 b = baselines.get(baseline);
        return b.x() * direction[0] + b.y() * direction[1] + b.z() * direction[2];
    }

    /** The length of a matrix's sums. */
    int terms() {
        return 2 * baselines.size() + 1;
    }

    /** Rows over the grid are this long, so that they are whole vectors. */
    int paddedPoints() {
        return (grid.size() + Kernel.MOST_LANES - 1) & -Kernel.MOST_LANES;
    }

    float[][] newSums() {
        return new float[cells.count()][terms()];
    }

    float[][] newMap() {
        return new float[cells.count()][paddedPoints()];
    }

    void scan(int cell, float[] sums, float[] values) {
        Arrays.fill(values, sums[sums.length - 1]);
        kernel.addRows(tables[cell], sums, values);
    }

    /** Writes each cell's sums of a aᴴ for one direction. */
    void sumWave(double[] direction, BinVector phases, float[][] sums) {
        for (int baseline = 0; baseline < baselines.size(); baseline++) {
            setPhases(lead(baseline, direction), phases);
            for (int cell = 0; cell < sums.length; cell++) {
                sums[cell][2 * baseline] = pairCounts[baseline] * phases.re[cell];
                sums[cell][2 * baseline + 1] = pairCounts[baseline] * phases.im[cell];
                sums[cell][terms() - 1] = sensors.length;
            }
        }
    }

    /** Writes each cell's sums of the coherence of sound that comes from all around: sin(2π d) / 2π d. */
    void sumDiffuse(float[][] sums) {
        for (int cell = 0; cell < sums.length; cell++) {
            for (int baseline = 0; baseline < baselines.size(); baseline++) {
                double wavelengths = baselines.get(baseline).length() * cells.frequency(cell);
                sums[cell][2 * baseline] = (float) (pairCounts[baseline] * diffuseCoherence(wavelengths));
                sums[cell][2 * baseline + 1] = 0;
            }
            sums[cell][terms() - 1] = sensors.length;
        }
    }

    static double diffuseCoherence(double wavelengths) {
        return wavelengths == 0 ? 1 : Math.sin(2 * Math.PI * wavelengths) / (2 * Math.PI * wavelengths);
    }

    /** Writes each cell's sums of the matrices of its bins. */
    void sum(BinMatrix matrix, float[] scratch, float[][] sums) {
        clearBinSums();
        for (int i = 1; i < sensors.length; i++) {
            for (int j = 0; j < i; j++) {
                binSums[Math.abs(baselineOf[i][j]) - 1].add(matrix.lower[i][j], Integer.signum(baselineOf[i][j]));
            }
        }
        matrix.trace(scratch);
        sumCells(scratch, sums);
    }

    /** Writes each cell's sums of y yᴴ. */
    void sumOuter(BinVector[] y, float[] scratch, float[][] sums) {
        clearBinSums();
        for (int i = 1; i < sensors.length; i++) {
            for (int j = 0; j < i; j++) {
                int baseline = baselineOf[i][j];
                binSums[Math.abs(baseline) - 1].addCross(y[baseline > 0 ? i : j], y[baseline > 0 ? j : i]);
            }
        }
        BinVector.dot(y, y, scratch);
        sumCells(scratch, sums);
    }

    private void clearBinSums() {
        for (BinVector sum : binSums) {
            sum.clear();
        }
    }

    private void sumCells(float[] traces, float[][] sums) {
        for (int cell = 0; cell < sums.length; cell++) {
            for (int baseline = 0; baseline < binSums.length; baseline++) {
                sums[cell][2 * baseline] = cells.sum(binSums[baseline].re, cell);
                sums[cell][2 * baseline + 1] = cells.sum(binSums[baseline].im, cell);
            }
            sums[cell][terms() - 1] = cells.sum(traces, cell);
        }
    }

    /** tr(A B) without the diagonals, for two matrices of which one is the same in all pairs of a baseline. */
    float offDiagonalProduct(float[] a, float[] b) {
        float sum = 0;
        for (int baseline = 0; baseline < pairCounts.length; baseline++) {
            sum += (a[2 * baseline] * b[2 * baseline] + a[2 * baseline + 1] * b[2 * baseline + 1])
                    / pairCounts[baseline];
        }
        return 2 * sum;
    }

    /** tr(A B) for the same. */
    float product(float[] a, float[] b) {
        return offDiagonalProduct(a, b) + a[a.length - 1] * b[b.length - 1] / sensors.length;
    }
}
