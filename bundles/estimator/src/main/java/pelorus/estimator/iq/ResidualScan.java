package pelorus.estimator.iq;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.array.DirectionGrid;
import pelorus.estimator.fit.BandFit;
import pelorus.estimator.fit.Eigenmodes;
import pelorus.estimator.fit.Residual;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.DirectionScan;
import pelorus.numerics.Steering;

/** Finds the direction that would capture most of what a fit leaves. */
final class ResidualScan {
    /** Next to a fitted wave, what is left of a steering vector is mostly rounding. */
    private static final double MIN_INDEPENDENCE = 0.02;

    private static final int MOST_VALUES = 1 << 21;
    private static final int MOST_POINTS = 1 << 15;

    private final Aperture aperture;
    private final DirectionGrid grid;

    /** A row for each direction: the conjugate of its steering vector. */
    private final ComplexMatrix adjoints;

    private final ComplexMatrix transforms;

    /** A line's vᴴ R v is a polynomial, which spares a large one most of the work. */
    private final @Nullable DirectionScan polynomial;

    private final double[] positions;
    private final double[] slopes;
    private final double[] tangent = new double[3];

    /** In double precision, as what is left of a beam is a small difference of large energies. */
    private final double[] energies;

    private final double[] gain;
    private final double[] coherent;
    private final double[] norm;

    ResidualScan(Aperture aperture) {
        this.aperture = aperture;
        grid = grid(aperture);
        positions = new double[aperture.sensors()];
        slopes = new double[positions.length];
        adjoints = new ComplexMatrix(grid.size(), aperture.sensors());
        adjoints.reshape(grid.size(), aperture.sensors());
        for (int point = 0; point < grid.size(); point++) {
            aperture.leads(grid.direction(point), positions);
            for (int sensor = 0; sensor < positions.length; sensor++) {
                double rad = Steering.phaseRad(positions[sensor], 1);
                adjoints.put(point, sensor, Math.cos(rad), -Math.sin(rad));
            }
        }
        Arrays.setAll(positions, sensor -> aperture.point(sensor).x());
        polynomial = aperture.dimensions() > 1
                ? null
                : new DirectionScan(grid.size(), point -> grid.direction(point)[0], aperture.span(), aperture.pitch());
        transforms = new ComplexMatrix(grid.size(), 2);
        energies = new double[grid.size()];
        gain = new double[grid.size()];
        coherent = new double[grid.size()];
        norm = new double[grid.size()];
    }

    private static DirectionGrid grid(Aperture aperture) {
        double step = Math.min(aperture.beamwidth(), aperture.dimensions() == 1 ? aperture.reach() / 4 : 0.4) / 4;
        return new DirectionGrid(aperture, step, step, Math.min(MOST_POINTS, MOST_VALUES / aperture.sensors()));
    }

    static long memoryBytes(Aperture aperture) {
        DirectionGrid grid = grid(aperture);
        return DirectionScan.memoryBytes(grid.size(), aperture.span(), aperture.pitch())
                + grid.memoryBytes()
                + ComplexMatrix.memoryBytes(grid.size(), aperture.sensors() + 6);
    }

    /** Call it whenever the covariance has changed. */
    void begin(ComplexMatrix covariance) {
        if (polynomial != null) {
            polynomial.clear();
            polynomial.add(1, covariance, positions, 1);
            System.arraycopy(polynomial.evaluate(), 0, energies, 0, energies.length);
            return;
        }
        Arrays.fill(energies, 0);
        for (int sensor = 0; sensor < positions.length; sensor++) {
            transform(covariance, sensor, 0);
            for (int point = 0; point < energies.length; point++) {
                energies[point] += transforms.re(point, 0) * adjoints.re(point, sensor)
                        + transforms.im(point, 0) * adjoints.im(point, sensor);
            }
        }
    }

    /** The best of the wanted directions, if any is left. */
    double @Nullable [] next(BandFit fit, Residual residual, Predicate<double[]> wanted) {
        deflate(fit, residual);
        double noise = fit.lowNoise();
        double byChance = 2 * fit.count() * noise / fit.snapshots();
        double[] best = null;
        double highest = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < gain.length; point++) {
            double likelihood = likelihood(point, noise, byChance);
            if (likelihood > highest
                    && norm[point] > MIN_INDEPENDENCE * fit.sensors()
                    && wanted.test(grid.direction(point))) {
                highest = likelihood;
                best = grid.direction(point);
            }
        }
        return best;
    }

    /** The least share of the first of these unit vectors that one wave leaves, if any one channel is left out. */
    double misfitWithoutWorstChannel(ComplexMatrix vectors) {
        transform(vectors, 0, 0);
        double least = 1;
        int worst = 0;
        int best = 0;
        for (int sensor = 0; sensor < aperture.sensors(); sensor++) {
            leaveOut(vectors, sensor);
            int point = transforms.largestRow(1, 0, gain.length);
            double whole = (aperture.sensors() - 1) * (1 - vectors.squaredMagnitude(sensor, 0));
            if (whole - transforms.squaredMagnitude(point, 1) < least * whole) {
                least = 1 - transforms.squaredMagnitude(point, 1) / whole;
                worst = sensor;
                best = point;
            }
        }
        return Math.max(0, least - gainOffGrid(vectors, worst, best));
    }

    /** The second column of the transforms becomes the first, without one sensor's part. */
    private void leaveOut(ComplexMatrix vectors, int sensor) {
        transforms.setColumn(1, transforms, 0);
        transforms.addToColumn(1, -vectors.re(sensor, 0), -vectors.im(sensor, 0), adjoints, sensor);
    }

    /**
     * The share that such a wave gains off the grid. Take z = conj(a) v for the unit vector v, and S = Σ z. A move along a
     * parameter turns each z by its slope t, so to first order it gains (Σ t Im(z conj S))² / (|S|² Σ t²), for centred t.
     */
    private double gainOffGrid(ComplexMatrix vectors, int leftOut, int point) {
        leaveOut(vectors, leftOut);
        double gained = 0;
        for (int parameter = 0; parameter < aperture.parameters(); parameter++) {
            aperture.tangent(grid.direction(point), parameter, tangent);
            aperture.leads(tangent, slopes);
            double pull = 0;
            double squares = Double.MIN_NORMAL;
            for (int sensor = 0; sensor < slopes.length; sensor++) {
                double t = sensor == leftOut ? 0 : slopes[sensor] + slopes[leftOut] / (slopes.length - 1);
                double aRe = adjoints.re(point, sensor);
                double aIm = adjoints.im(point, sensor);
                double zRe = aRe * vectors.re(sensor, 0) - aIm * vectors.im(sensor, 0);
                double zIm = aRe * vectors.im(sensor, 0) + aIm * vectors.re(sensor, 0);
                pull += t * (zIm * transforms.re(point, 1) - zRe * transforms.im(point, 1));
                squares += t * t;
            }
            gained += pull * pull / squares;
        }
        return gained
                / (transforms.squaredMagnitude(point, 1) * (1 - vectors.squaredMagnitude(leftOut, 0))
                        + Double.MIN_NORMAL);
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
    private void deflate(BandFit fit, Residual residual) {
        System.arraycopy(energies, 0, gain, 0, gain.length);
        Arrays.fill(norm, aperture.sensors());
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
        transforms.reshape(grid.size(), 2);
        transforms.setProductColumn(column, adjoints, vectors, vector);
    }
}
