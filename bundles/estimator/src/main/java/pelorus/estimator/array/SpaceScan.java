package pelorus.estimator.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.api.space.ArrayAxes;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.Steering;

/**
 * Sums vᴴ A v over the bands for an array that is no line, in any direction. For one thread.
 *
 * <p>What a pair of sensors adds depends only on the cosine between the direction and the pair's baseline. So each pair
 * has a table over that cosine, which is read by cubic interpolation.
 */
final class SpaceScan {
    /** The interpolation is then right to 4 parts in 100,000. */
    private static final int STEPS_PER_CYCLE = 32;

    private static final int STEPS_PER_BEAMWIDTH = 6;
    private static final double WIDEST_STEP_DEG = 8;
    private static final double FINEST_STEP_DEG = 0.02;
    /** Two climbs that end within this angle have found one peak. */
    private static final double SAME_PEAK_DEG = 1;

    private final Layout layout;
    private final ArrayAxes axes;
    private final int steps;
    private final double[][] tables;
    private final Vector3[] baselines;
    private final double stepDeg;
    /** The grid: a row for each azimuth of the sector, of directions from straight down to straight up. */
    private final Vector3[][] grid;

    private final double[][] levels;
    private double diagonal;

    SpaceScan(Layout layout) {
        this.layout = layout;
        axes = ArrayAxes.of(layout.pointsM());
        steps = steps(layout);
        tables = new double[layout.sensors() * (layout.sensors() - 1) / 2][steps + 4];
        baselines = IntStream.range(1, layout.sensors())
                .boxed()
                .flatMap(i -> layout.pointsM().subList(0, i).stream()
                        .map(layout.pointsM().get(i)::minus))
                .map(Vector3::unit)
                .toArray(Vector3[]::new);
        stepDeg = stepDeg(layout);
        int rows = (int) Math.ceil(layout.sector().widthDeg() / stepDeg);
        grid = new Vector3[rows + 1][(int) Math.round(180 / stepDeg) + 1];
        levels = new double[grid.length][grid[0].length];
        for (int row = 0; row <= rows; row++) {
            double azimuthDeg = layout.sector().lowDeg() + layout.sector().widthDeg() * row / rows;
            Arrays.setAll(grid[row], column -> Vector3.towards(azimuthDeg, column * stepDeg - 90));
        }
    }

    private static int steps(Layout layout) {
        return (int) Math.ceil(2 * STEPS_PER_CYCLE * Aperture.of(layout).span());
    }

    /** A whole number of steps lead from the horizon to the zenith. */
    private static double stepDeg(Layout layout) {
        double beamwidthDeg = Math.toDegrees(Aperture.of(layout).beamwidth());
        return 90 / Math.ceil(90 / Math.max(1, Math.min(WIDEST_STEP_DEG, beamwidthDeg / STEPS_PER_BEAMWIDTH)));
    }

    static long memoryBytes(Layout layout) {
        double points = (2 + layout.sector().widthDeg() / stepDeg(layout)) * (2 + 180 / stepDeg(layout));
        return (long) layout.sensors() * layout.sensors() / 2 * (96 + (long) Double.BYTES * steps(layout))
                + (long) (56 * points);
    }

    void clear() {
        diagonal = 0;
        for (double[] table : tables) {
            Arrays.fill(table, 0);
        }
    }

    /** Adds an element of a band's Hermitian matrix, from on or below the diagonal. */
    void add(Spectra spectra, int band, int row, int column, double re, double im) {
        int i = spectra.layoutIndex(row);
        int j = spectra.layoutIndex(column);
        if (i == j) {
            diagonal += re;
            return;
        }
        double wavelengths = layout.pointsM().get(i).distance(layout.pointsM().get(j)) * layout.cyclesPerMetre(band);
        double stepRad = -Steering.phaseRad(wavelengths, 2.0 / steps);
        double firstRad = Steering.phaseRad(wavelengths, 1) - stepRad;
        // 2 Re(A exp(jφ)) follows the recurrence x[n + 1] = 2 cos(step) x[n] − x[n − 1].
        double before = 2 * (re * Math.cos(firstRad - stepRad) - im * Math.sin(firstRad - stepRad));
        double value = 2 * (re * Math.cos(firstRad) - im * Math.sin(firstRad));
        double factor = 2 * Math.cos(stepRad);
        double[] table = tables[i * (i - 1) / 2 + j];
        for (int step = 0; step < table.length; step++) {
            table[step] += value;
            double next = factor * value - before;
            before = value;
            value = next;
        }
    }

    /** Negative infinity on the side that a flat array does not report. */
    private double at(Vector3 direction) {
        if (axes.dimensions() == 2 && direction.dot(axes.third()) < -1e-9) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = diagonal;
        for (int pair = 0; pair < tables.length; pair++) {
            double place = (direction.dot(baselines[pair]) + 1) * steps / 2;
            int first = (int) place;
            double x = place - first;
            double[] table = tables[pair];
            sum += x * (x - 1) / 6 * ((x + 1) * table[first + 3] - (x - 2) * table[first])
                    + (x + 1) * (x - 2) / 2 * ((x - 1) * table[first + 1] - x * table[first + 2]);
        }
        return sum;
    }

    /** Evaluates the grid. Writes, for each of some azimuths, the sum at the elevation that is best for it. */
    void evaluate(AngleGrid azimuths, double[] sums) {
        int[] best = new int[grid.length];
        for (int row = 0; row < grid.length; row++) {
            for (int column = 0; column < grid[row].length; column++) {
                levels[row][column] = at(grid[row][column]);
                best[row] = levels[row][column] > levels[row][best[row]] && !isPole(column)
                        ? column
                        : Math.max(1, best[row]);
            }
        }
        for (int index = 0; index < sums.length; index++) {
            double deg = azimuths.angleDeg(index);
            double share = Math.max(
                    0,
                    Math.min(
                            1,
                            (deg - layout.sector().lowDeg()) / layout.sector().widthDeg()));
            int row = (int) Math.round(share * (grid.length - 1));
            sums[index] = Math.max(0, at(Vector3.towards(deg, best[row] * stepDeg - 90)));
        }
    }

    private boolean isPole(int column) {
        return column == 0 || column == grid[0].length - 1;
    }

    /** The highest maxima of the last evaluation, highest first. */
    List<Vector3> peaks(int wanted) {
        List<Vector3> peaks = new ArrayList<>();
        for (int row = 0; row < grid.length; row++) {
            for (int column = 1; column < grid[row].length - 1; column++) {
                if (isPeak(row, column)) {
                    Vector3 top = climb(grid[row][column]);
                    if (peaks.stream().allMatch(peak -> peak.angleDeg(top) > SAME_PEAK_DEG)) {
                        peaks.add(top);
                    }
                }
            }
        }
        return peaks.stream()
                .sorted(Comparator.comparingDouble(this::at).reversed())
                .limit(wanted)
                .toList();
    }

    /** A point beside a pole is not held against the pole, to which it can then climb. */
    private boolean isPeak(int row, int column) {
        boolean highest = levels[row][column] > 0;
        for (int other = Math.max(0, row - 1); other <= Math.min(row + 1, grid.length - 1); other++) {
            for (int next = column - 1; next <= column + 1; next++) {
                highest &= isPole(next) || levels[other][next] <= levels[row][column];
            }
        }
        return highest;
    }

    /** A compass search within the sector. */
    private Vector3 climb(Vector3 start) {
        Vector3 top = start;
        double highest = at(top);
        for (double reachDeg = stepDeg / 2; reachDeg > FINEST_STEP_DEG; ) {
            Vector3 from = top;
            Vector3 along = Vector3.towards(from.azimuthDeg() + 90, 0);
            for (int way = 0; way < 8; way++) {
                Vector3 step = Vector3.towards(45.0 * way, 0).times(Math.toRadians(reachDeg));
                Vector3 tried = from.plus(along, step.x())
                        .plus(from.cross(along), step.y())
                        .unit();
                double level = layout.sector().turnIntoDeg(tried.azimuthDeg()) == 0 ? at(tried) : highest;
                top = level > highest ? tried : top;
                highest = Math.max(highest, level);
            }
            reachDeg /= top.equals(from) ? 2 : 1;
        }
        return top;
    }
}
