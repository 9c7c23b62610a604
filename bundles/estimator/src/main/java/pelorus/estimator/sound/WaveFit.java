package pelorus.estimator.sound;

import static pelorus.estimator.sound.Vectors.square;

import java.util.Arrays;
import pelorus.api.spectra.Spectra;

/** Plane waves from a set of directions, fitted to every cell of the frame. */
final class WaveFit {
    /** The estimate of the waves' spill is good to about this share. */
    private static final double LEAST_FOREIGN = 0.05;
    /** The roughness of a room, for when too few dimensions are left to measure it. */
    private static final double ROOM = 3;

    /** Roughness and diffuse share reach about this by chance. */
    private static final double OPEN = 0.05;

    private final Frame frame;
    private final CellFit cellFit;
    private final DirectionScan scan;
    private final Wave[] waves;
    private final double[] cosines;
    private final double[] energies;
    private final double[] residuals;
    private final double[] noises;
    private final double[] misfits;
    private final double[] foreignShares;
    private final boolean[] diffuseCells;
    private final double[] foreignMisfits;
    private int count;
    private double roughness;
    private double diffuseShare;

    WaveFit(Frame frame, int maxSensors, int maxWaves, DirectionScan scan) {
        this.frame = frame;
        this.scan = scan;
        cellFit = new CellFit(frame, maxSensors, maxWaves);
        waves = new Wave[maxWaves];
        Arrays.setAll(waves, index -> new Wave(frame, maxSensors));
        cosines = new double[maxWaves];
        energies = new double[frame.levels().bins()];
        residuals = new double[energies.length];
        noises = new double[energies.length];
        misfits = new double[energies.length];
        foreignMisfits = new double[energies.length];
        foreignShares = new double[energies.length];
        diffuseCells = new boolean[energies.length];
    }

    /** Fits the first {@code waveCount} of {@link #cosines()}; with {@code scanning}, also scans what they leave. */
    void fit(Spectra spectra, int waveCount, boolean scanning) {
        count = waveCount;
        scan.clear();
        for (int index = 0; index < count; index++) {
            waves[index].clear();
        }
        diffuseShare = 0;
        for (int cell = 0; cell < frame.cells().count(); cell++) {
            cellFit.fit(spectra, cell, cosines, count);
            for (int index = 0; index < count && cellFit.separates(); index++) {
                waves[index].read(cellFit, cell, index, waves, cosines);
            }
            readNoise(cell);
            if (scanning) {
                cellFit.addMisfit(scanWeight(cell), scan);
            }
        }
        if (scanning) {
            scan.finish();
        }
        for (int index = 0; index < count; index++) {
            waves[index].error().finish();
        }
        measureRoughness();
    }

    private void readNoise(int cell) {
        int spare = cellFit.spareDimensions();
        energies[cell] = cellFit.energy();
        residuals[cell] = cellFit.meanResidual();
        double spill = 0;
        for (int index = 0; index < count && cellFit.separates(); index++) {
            spill += waves[index].spill[cell];
        }
        foreignShares[cell] = Vectors.clamp(1 - spill / (spare * cellFit.meanResidual()), LEAST_FOREIGN, 1);
        double snapshots = frame.cells().snapshots(cell);
        boolean diffuse = cellFit.diffusePower() > 3 * cellFit.diffuseError() / Math.sqrt(snapshots);
        diffuseCells[cell] = diffuse && foreignShares[cell] > 0.5;
        noises[cell] = diffuseCells[cell]
                ? Math.min(
                        cellFit.energy(), cellFit.meanResidual() + cellFit.diffusePower() * (1 - cellFit.meanDiffuse()))
                : cellFit.meanResidual() * foreignShares[cell];
        // N snapshots of d dimensions of pure noise leave a misfit of (d² − 1) / N.
        misfits[cell] = (cellFit.misfit() - (spare * spare - 1) / snapshots) / spare;
        foreignMisfits[cell] = Math.min(
                misfits[cell],
                square(foreignShares[cell])
                        * Math.max(0, misfits[cell] - square(Math.max(0, spill) / cellFit.meanResidual()) / spare));
        diffuseShare += foreignShares[cell] * cellFit.diffuseShare();
    }

    /** A cell with more misfit than chance gives counts for more, or one line would drown in the other cells' noise. */
    private double scanWeight(int cell) {
        return 1 + Math.sqrt(beyondChance(misfits, cell) * frame.cells().snapshots(cell));
    }

    private double beyondChance(double[] values, int cell) {
        return Math.max(0, values[cell] - 4 * Math.sqrt(2) / frame.cells().snapshots(cell));
    }

    private void measureRoughness() {
        int cells = frame.cells().count();
        double sum = 0;
        double chanceVariance = 0;
        for (int cell = 0; cell < cells; cell++) {
            sum += foreignMisfits[cell];
            chanceVariance += 2 / square(frame.cells().snapshots(cell));
        }
        roughness = Math.sqrt(Math.max(0, sum - 2 * Math.sqrt(chanceVariance)) / cells);
        diffuseShare /= cells;
        if (count > 1 && count == frame.sensors() - 1) {
            roughness = Math.min(ROOM, 8 * residualRipple());
        }
    }

    /** One dimension has no unevenness, but echoes also make its share of the energy jump from cell to cell. */
    private double residualRipple() {
        double sum = 0;
        for (int cell = 1; cell < frame.cells().count(); cell++) {
            double now = residuals[cell] * energies[cell - 1];
            double before = residuals[cell - 1] * energies[cell];
            sum += 2 * square((now - before) / (now + before))
                    - 1.5 / frame.cells().snapshots(cell);
        }
        return Math.sqrt(Math.max(0, sum) / frame.cells().count());
    }

    /** The directions to fit, for the caller to set. */
    double[] cosines() {
        return cosines;
    }

    int count() {
        return count;
    }

    Wave wave(int index) {
        return waves[index];
    }

    /** The weights of a wave's beam in one cell, valid until the next call. */
    double[] weights(Spectra spectra, int cell, int index) {
        cellFit.fit(spectra, cell, cosines, count);
        return cellFit.beam(index).weights;
    }

    /** A cell's energy at one sensor. */
    double energy(int cell) {
        return energies[cell];
    }

    /** The part of that which is noise. */
    double noise(int cell) {
        return noises[cell];
    }

    /** Whether a cell clearly holds diffuse noise. */
    boolean isDiffuse(int cell) {
        return diffuseCells[cell];
    }

    /** How much the field around the waves is that of a room, from 0 in the open to 1. */
    double reverberance() {
        return Vectors.clamp(2 * (roughness + diffuseShare - OPEN), 0, 1);
    }

    /** The mean eigenvalue of what the waves leave in a cell. */
    double residual(int cell) {
        return residuals[cell];
    }

    /**
     * How uneven over direction the rest is: the relative rms spread of its eigenvalues, beyond what noise and chance
     * explain. Zero in the open, and near one among the echoes of a room.
     */
    double roughness() {
        return roughness;
    }

    double roughness(int cell) {
        return Math.max(roughness, Math.sqrt(beyondChance(foreignMisfits, cell)));
    }

    /** The share of the rest that is diffuse, averaged over the cells. */
    double diffuseShare() {
        return diffuseShare;
    }
}
