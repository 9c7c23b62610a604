package pelorus.estimator.auto;

import java.util.Arrays;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.DirectionScan;
import pelorus.numerics.Steering;

/** Finds the direction that would capture most of what a fit leaves. */
final class ResidualScan {
    /** Next to a fitted wave, what is left of a steering vector is mostly rounding. */
    private static final double MIN_INDEPENDENCE = 0.02;

    private static final int POINTS_PER_BEAMWIDTH = 4;
    private static final int MIN_HALF = 16;
    private static final int MAX_HALF = 1 << 14;

    private final ArrayGeometry geometry;
    private final DirectionScan grid;
    private final double step;

    /** A row for each direction: the conjugate of its steering vector. */
    private final ComplexMatrix adjoints;

    private final ComplexMatrix transforms;

    /** In double precision, as what is left of a beam is a small difference of large energies. */
    private final double[] gain;

    private final double[] coherent;
    private final double[] norm;
    private int version = -1;

    ResidualScan(ArrayGeometry geometry) {
        this.geometry = geometry;
        int half = half(geometry);
        step = geometry.reach() / half;
        grid = new DirectionScan(2 * half + 1, point -> (point - half) * step, geometry.span(), geometry.pitch());
        adjoints = new ComplexMatrix(grid.points(), geometry.sensors());
        coherent = new double[grid.points()];
        transforms = new ComplexMatrix(grid.points(), 2);
        gain = new double[grid.points()];
        norm = new double[grid.points()];
    }

    static long memoryBytes(ArrayGeometry geometry) {
        int points = 2 * half(geometry) + 1;
        return DirectionScan.memoryBytes(points, geometry.span(), geometry.pitch())
                + ComplexMatrix.memoryBytes(points, geometry.sensors() + 4);
    }

    private static int half(ArrayGeometry geometry) {
        double points = POINTS_PER_BEAMWIDTH * geometry.reach() / geometry.beamwidth();
        return (int) Math.min(MAX_HALF, Math.max(MIN_HALF, Math.ceil(points) + 1)) - 1;
    }

    /** Call it whenever the covariance has changed. */
    void begin(ComplexMatrix covariance) {
        grid.clear();
        grid.add(1, covariance, geometry.positions(), 1);
        grid.evaluate();
        if (version != geometry.version()) {
            version = geometry.version();
            adjoints.reshape(grid.points(), geometry.sensors());
            for (int sensor = 0; sensor < geometry.sensors(); sensor++) {
                for (int point = 0; point < grid.points(); point++) {
                    double rad = Steering.phaseRad(geometry.positions()[sensor], grid.cosine(point));
                    adjoints.put(point, sensor, Math.cos(rad), -Math.sin(rad));
                }
            }
        }
    }

    /** Returns a cosine, or NaN if no direction is left. */
    double next(Fit fit, Residual residual, boolean sectorOnly) {
        deflate(fit, residual);
        double noise = fit.lowNoise();
        double byChance = 2 * fit.count() * noise / fit.observation().snapshots();
        int best = -1;
        double highest = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < gain.length; point++) {
            boolean free = norm[point] > MIN_INDEPENDENCE * geometry.sensors();
            gain[point] = free ? likelihood(point, noise, byChance) : Double.NEGATIVE_INFINITY;
            if (gain[point] > highest && (!sectorOnly || geometry.beyondSector(grid.cosine(point)) <= step / 2)) {
                highest = gain[point];
                best = point;
            }
        }
        return best < 0 ? Double.NaN : grid.cosine(best) + step * offsetOfPeak(best);
    }

    /** The least share of the first of these unit vectors that one wave leaves, if any one channel is left out. */
    double misfitWithoutWorstChannel(ComplexMatrix vectors) {
        transform(vectors, 0, 0);
        double least = 1;
        for (int sensor = 0; sensor < geometry.sensors(); sensor++) {
            transforms.setColumn(1, transforms, 0);
            transforms.addToColumn(1, -vectors.re(sensor, 0), -vectors.im(sensor, 0), adjoints, sensor);
            int peak = transforms.largestRow(1, 1, gain.length - 1);
            double top = transforms.squaredMagnitude(peak, 1);
            double left = top - transforms.squaredMagnitude(peak - 1, 1);
            double right = top - transforms.squaredMagnitude(peak + 1, 1);
            top += left > 0 && right > 0 ? (left - right) * (left - right) / (8 * (left + right)) : 0;
            double whole = (geometry.sensors() - 1) * (1 - vectors.squaredMagnitude(sensor, 0));
            least = whole > 0 ? Math.min(least, 1 - top / whole) : least;
        }
        return least;
    }

    /** Roughly what a wave here would add to {@link Eigenmodes#likelihood}, with a new signal or with a known one. */
    private double likelihood(int point, double noise, double byChance) {
        double excess = Math.max(gain[point] / norm[point] - noise, 0);
        return Math.max(excess * excess / (2 * noise + excess), coherent[point] / norm[point] - byChance);
    }

    /**
     * With P the projector off the fit, vᴴ P R P v = vᴴ R v − Σ (λ |vᴴ q|² + 2 Re vᴴ q cᴴ v), over the modes q with
     * their eigenvalues λ and coherent residuals c = P R q.
     */
    private void deflate(Fit fit, Residual residual) {
        Arrays.setAll(gain, grid::value);
        Arrays.fill(norm, geometry.sensors());
        Arrays.fill(coherent, 0);
        for (int mode = 0; mode < fit.count(); mode++) {
            double value = fit.modes.value(mode);
            double weight = 1 / Math.max(value, fit.rest());
            transform(residual.modes, mode, 0);
            transform(residual.coherent, mode, 1);
            for (int point = 0; point < gain.length; point++) {
                double along = transforms.squaredMagnitude(point, 0);
                double cross = transforms.re(point, 0) * transforms.re(point, 1)
                        + transforms.im(point, 0) * transforms.im(point, 1);
                gain[point] -= value * along + 2 * cross;
                norm[point] -= along;
                coherent[point] += weight * transforms.squaredMagnitude(point, 1);
            }
        }
    }

    /** Writes vᴴ x for every direction to a column of the transforms. */
    private void transform(ComplexMatrix vectors, int vector, int column) {
        transforms.reshape(grid.points(), 2);
        transforms.setProductColumn(column, adjoints, vectors, vector);
    }

    /** The top of the parabola through a point and its neighbours, unless that could lead onto a fitted wave. */
    private double offsetOfPeak(int point) {
        if (point == 0 || point == gain.length - 1 || norm[point] < geometry.sensors() / 2.0) {
            return 0;
        }
        double offset =
                (gain[point + 1] - gain[point - 1]) / (2 * (2 * gain[point] - gain[point - 1] - gain[point + 1]));
        return Math.abs(offset) <= 0.5 ? offset : 0;
    }
}
