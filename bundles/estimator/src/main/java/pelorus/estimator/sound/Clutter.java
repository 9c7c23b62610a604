package pelorus.estimator.sound;

import static pelorus.estimator.sound.Scalars.square;

/** What the fitted waves leave in each cell, and how much that looks like a room rather than like sensor noise. */
final class Clutter {
    /** Roughness and diffuse share reach about this by chance. */
    private static final double OPEN = 0.05;
    /** A cell counts with at most this misfit, so that a line still to be found does not make the band rough. */
    private static final double MOST_MISFIT = 1.5;
    /** The waves' spill is known to about this share. */
    private static final double LEAST_FOREIGN = 0.05;
    /** With one dimension left, the ripple over frequency times this stands in for the roughness, up to the limit. */
    private static final double ROUGHNESS_PER_RIPPLE = 10;

    private static final double MOST_BLIND_ROUGHNESS = 3;

    private final Cells cells;
    private final double[] energies;
    private final double[] residuals;
    private final double[] noises;
    private final boolean[] diffuse;
    private final double[] misfits;
    private final double[] foreignMisfits;
    private final double[] diffuseShares;
    private boolean blind;
    private double roughness;
    private double reverberance;

    Clutter(SoundFrame frame) {
        cells = frame.cells();
        int most = frame.levels().bins();
        energies = new double[most];
        residuals = new double[most];
        noises = new double[most];
        diffuse = new boolean[most];
        misfits = new double[most];
        foreignMisfits = new double[most];
        diffuseShares = new double[most];
    }

    /** Reads a fitted cell. The spill is the part of the residual energy that belongs to the waves themselves. */
    void read(CellFit fit, int cell, double spill) {
        int spare = fit.spareDimensions();
        double residual = fit.meanResidual();
        double snapshots = cells.snapshots(cell);
        double foreign = Scalars.clamp(1 - spill / (spare * residual), LEAST_FOREIGN, 1);
        energies[cell] = fit.energy();
        residuals[cell] = residual;
        diffuse[cell] = foreign > 0.5 && fit.diffusePower() > 3 * fit.diffuseError() / Math.sqrt(snapshots);
        noises[cell] = diffuse[cell]
                ? Math.min(fit.energy(), residual + fit.diffusePower() * (1 - fit.meanDiffuse()))
                : foreign * residual;
        diffuseShares[cell] = foreign * fit.diffuseShare();
        // N snapshots of d dimensions of pure noise leave a misfit of (d² − 1) / N.
        misfits[cell] = (fit.misfit() - (spare * spare - 1) / snapshots) / spare;
        double spillMisfit = square(Math.max(0, spill) / residual) / spare;
        foreignMisfits[cell] = Math.min(misfits[cell], square(foreign) * Math.max(0, misfits[cell] - spillMisfit));
    }

    /** Sums up the cells. A fit is blind if it leaves one dimension, which cannot be uneven. */
    void finish(boolean oneDimensionLeft) {
        blind = oneDimensionLeft;
        double misfit = 0;
        double chanceVariance = 0;
        double diffuseShare = 0;
        for (int cell = 0; cell < cells.count(); cell++) {
            misfit += Math.min(foreignMisfits[cell], MOST_MISFIT);
            chanceVariance += 2 / square(cells.snapshots(cell));
            diffuseShare += diffuseShares[cell] / cells.count();
        }
        roughness = blind
                ? Math.min(MOST_BLIND_ROUGHNESS, ROUGHNESS_PER_RIPPLE * ripple())
                : Math.sqrt(Math.max(0, misfit - 2 * Math.sqrt(chanceVariance)) / cells.count());
        reverberance = Scalars.clamp(2 * (roughness + diffuseShare - OPEN), 0, 1);
    }

    /**
     * Echoes make the residual jump from cell to cell by more than chance does, both in itself and as a share of the
     * energy. A line in the open only moves the share, and coloured noise only the residual.
     */
    private double ripple() {
        double sum = 0;
        for (int cell = 1; cell < cells.count(); cell++) {
            double own = jump(residuals[cell] / cells.bins(cell), residuals[cell - 1] / cells.bins(cell - 1));
            double share = jump(residuals[cell] / energies[cell], residuals[cell - 1] / energies[cell - 1]);
            sum += Math.min(own, share) - 1 / cells.snapshots(cell);
        }
        return Math.sqrt(Math.max(0, sum) / cells.count());
    }

    /** The relative variance that two values suggest. */
    private static double jump(double first, double second) {
        return 2 * square((first - second) / (first + second));
    }

    /** A cell with more misfit than chance gives counts for more, or one line would drown in the other cells' noise. */
    double scanWeight(int cell) {
        return 1 + Math.sqrt(beyondChance(misfits[cell], cell) * cells.snapshots(cell));
    }

    private double beyondChance(double misfit, int cell) {
        return Math.max(0, misfit - 4 * Math.sqrt(2) / cells.snapshots(cell));
    }

    /** A cell's energy at one sensor, waves included. */
    double energy(int cell) {
        return energies[cell];
    }

    /** The part of that which is noise. */
    double noise(int cell) {
        return noises[cell];
    }

    /** The mean eigenvalue of what the waves leave. */
    double residual(int cell) {
        return residuals[cell];
    }

    /** Whether a cell clearly holds diffuse noise. */
    boolean isDiffuse(int cell) {
        return diffuse[cell];
    }

    /**
     * How uneven over direction the rest is: the relative rms spread of its eigenvalues, beyond what noise and chance
     * explain. Zero in the open, and 0.3 to 1 among the echoes of a room.
     */
    double roughness() {
        return roughness;
    }

    double roughness(int cell) {
        return Math.max(roughness, Math.sqrt(beyondChance(foreignMisfits[cell], cell)));
    }

    /** Whether diffuse noise is likely, and yet cannot be measured. */
    boolean hidesDiffuseNoise() {
        return blind && reverberance == 1;
    }

    /** From 0 in the open to 1 where the rest is rough or diffuse. */
    double reverberance() {
        return reverberance;
    }
}
