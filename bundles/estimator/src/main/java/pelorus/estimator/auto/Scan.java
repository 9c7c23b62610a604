package pelorus.estimator.auto;

import java.util.Arrays;

/** Finds the direction that would capture most of what a fit leaves. */
final class Scan {
    /** Next to a fitted wave, what is left of a steering vector is mostly rounding. */
    private static final double MIN_INDEPENDENCE = 0.02;

    /** A peak outside the sector that is not this much higher than one inside may be its grating lobe. */
    private static final double OUTSIDE_HANDICAP = 0.9;

    private final Geometry geometry;
    private final Grid grid;
    private final Matrix modes;
    private final Matrix leaks;
    private final Matrix transforms;
    private final double[] power;
    private final double[] gain;
    private final double[] coherent;
    private final double[] norm;

    Scan(Geometry geometry, Grid grid, int maxWaves) {
        this.geometry = geometry;
        this.grid = grid;
        modes = new Matrix(geometry.sensors(), maxWaves);
        leaks = new Matrix(geometry.sensors(), maxWaves);
        coherent = new double[grid.points()];
        transforms = new Matrix(grid.points(), 2);
        power = new double[grid.points()];
        gain = new double[grid.points()];
        norm = new double[grid.points()];
    }

    /** Call it whenever the covariance has changed. */
    void begin(Observation observation) {
        grid.beamPower(observation.covariance, power);
    }

    /** Returns a cosine, or NaN if no direction is left. */
    double next(Fit fit, boolean sectorOnly) {
        deflate(fit);
        double noise = fit.lowNoise();
        double byChance = 2 * fit.count() * noise / fit.observation.snapshots();
        int best = -1;
        double highest = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < gain.length; point++) {
            boolean free = norm[point] > MIN_INDEPENDENCE * geometry.sensors();
            gain[point] = free ? likelihood(point, noise, byChance) : Double.NEGATIVE_INFINITY;
            if (gain[point] > highest) {
                boolean inside = geometry.beyondSector(grid.cosine(point)) <= grid.cosine(0.5) - grid.cosine(0);
                double merit = inside ? gain[point] : OUTSIDE_HANDICAP * gain[point];
                if (merit > highest && (inside || !sectorOnly)) {
                    highest = merit;
                    best = point;
                }
            }
        }
        return best < 0 ? Double.NaN : grid.cosine(best + offsetOfPeak(best));
    }

    /** Roughly what a wave here would add to {@link Modes#likelihood}, with a new signal or with a known one. */
    private double likelihood(int point, double noise, double byChance) {
        double excess = Math.max(gain[point] / norm[point] - noise, 0);
        return Math.max(excess * excess / (2 * noise + excess), coherent[point] / norm[point] - byChance);
    }

    /**
     * With P the projector off the fit, vᴴ P R P v = vᴴ R v − Σ (λ |vᴴ q|² + 2 Re vᴴ q cᴴ v), over the modes q with
     * their eigenvalues λ and leaks c = P R q.
     */
    private void deflate(Fit fit) {
        System.arraycopy(power, 0, gain, 0, gain.length);
        Arrays.fill(norm, geometry.sensors());
        Arrays.fill(coherent, 0);
        modes.setProduct(fit.basis, fit.modes.vectors);
        leaks.setProduct(fit.response, fit.modes.vectors);
        for (int mode = 0; mode < fit.count(); mode++) {
            double value = fit.modes.value(mode);
            double weight = 1 / Math.max(value, fit.rest());
            leaks.addToColumn(mode, -value, 0, modes, mode);
            grid.transform(modes, mode, transforms, 0);
            grid.transform(leaks, mode, transforms, 1);
            for (int point = 0; point < gain.length; point++) {
                double along = transforms.squaredMagnitude(point, 0);
                double cross = transforms.re[0][point] * transforms.re[1][point]
                        + transforms.im[0][point] * transforms.im[1][point];
                gain[point] -= value * along + 2 * cross;
                norm[point] -= along;
                coherent[point] += weight * transforms.squaredMagnitude(point, 1);
            }
        }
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
