package pelorus.estimator.sound;

import static pelorus.estimator.sound.Scalars.square;

import java.util.Arrays;
import pelorus.numerics.ComplexMatrix;

/** Sums over the cells how far a wave's direction is from the best one, and how well the best one is known. */
final class BearingError {
    /** A faint wave shows only in the mean over so many cells to each side. */
    private static final int NEIGHBOURS = 8;

    private final SoundFrame frame;
    private final double[] pulls;
    private final double[] stiffnesses;
    private final double[] ratios;
    private final double[] faintRatios;
    private final double[] margins;
    private final double[] phaseErrors;
    private double gradient;
    private double curvature;
    private double scatter;
    private double curvatureSquares;
    private double curvaturePerHz;
    private double phaseWeight;
    private double phaseWeightSquares;
    private double phaseSquares;

    BearingError(SoundFrame frame, int maxSensors) {
        this.frame = frame;
        pulls = new double[frame.levels().bins()];
        stiffnesses = new double[pulls.length];
        ratios = new double[pulls.length];
        faintRatios = new double[pulls.length];
        margins = new double[pulls.length];
        phaseErrors = new double[maxSensors];
    }

    void clear() {
        Arrays.fill(pulls, 0);
        Arrays.fill(stiffnesses, 0);
        Arrays.fill(ratios, 0);
        Arrays.fill(faintRatios, 0);
        Arrays.fill(margins, 0);
        Arrays.fill(phaseErrors, 0);
        phaseWeight = 0;
        phaseWeightSquares = 0;
        phaseSquares = 0;
    }

    /**
     * Adds a cell.
     *
     * @param residual P R w: what is coherent with the wave, but lies off the steering vectors
     * @param slope the projected derivative of the wave's steering vector
     */
    void add(Wave wave, int cell, int index, ComplexMatrix steering, ComplexMatrix residual, ComplexMatrix slope) {
        int sensors = frame.sensors();
        double snapshots = frame.cells().snapshots(cell);
        double precision = snapshots * wave.whiteGain[cell];
        pulls[cell] = precision * residual.dotRe(index, slope, index) / wave.noise[cell];
        stiffnesses[cell] = precision * slope.squaredNorm(index);
        ratios[cell] = wave.energy[cell] / wave.noise[cell] - 1;
        margins[cell] = 3 * Math.sqrt(1 / snapshots + Math.min(1, wave.noiseVariance[cell]));
        faintRatios[cell] = Math.min(ratios[cell], margins[cell]);
        if (ratios[cell] > margins[cell]) {
            double weight = stiffnesses[cell] * square(ratios[cell]) / (1 + ratios[cell]);
            double factor = weight / wave.excess(cell);
            for (int sensor = 0; sensor < sensors; sensor++) {
                double phase = factor
                        * (steering.re(sensor, index) * residual.im(sensor, index)
                                - steering.im(sensor, index) * residual.re(sensor, index));
                phaseErrors[sensor] += phase;
                phaseSquares += phase * phase;
            }
            phaseWeight += weight;
            phaseWeightSquares += weight * weight;
        }
    }

    /** Weighs each cell by its Wiener gain. Cells of noise must get none: at high frequencies they pull hard. */
    void finish() {
        gradient = 0;
        curvature = 0;
        scatter = 0;
        curvatureSquares = 0;
        curvaturePerHz = 0;
        for (int cell = 0; cell < frame.cells().count(); cell++) {
            double ratio = ratios[cell] > 2 * margins[cell] ? ratios[cell] : likelyRatio(cell);
            double gain = ratio / (1 + ratio);
            double stiffness = gain * stiffnesses[cell] * Math.max(ratios[cell], ratio / 2);
            gradient += gain * pulls[cell];
            scatter += square(gain * pulls[cell]);
            curvature += stiffness;
            curvatureSquares += stiffness * stiffness;
            curvaturePerHz += stiffness / frame.cells().hz(cell);
        }
    }

    private double likelyRatio(int cell) {
        int first = Math.max(0, cell - NEIGHBOURS);
        int end = Math.min(frame.cells().count(), cell + NEIGHBOURS + 1);
        double sum = 0;
        for (int other = first; other < end; other++) {
            sum += faintRatios[other];
        }
        double shared = (sum - 0.7 * margins[cell] * Math.sqrt(end - first)) / (end - first);
        return Math.max(1e-3 * margins[cell], Math.max(shared, 2 * (ratios[cell] - margins[cell])));
    }

    /** The Gauss-Newton step in cosine. */
    double step() {
        return curvature > 0 ? gradient / curvature : 0;
    }

    /** The frequency at which the wave's direction is mostly decided. */
    double hz() {
        return curvature > 0 ? curvature / curvaturePerHz : frame.levels().topHz();
    }

    /** The standard error in cosine that noise and the scatter between the cells account for. */
    double randomError() {
        if (curvature <= 0) {
            return 1;
        }
        // Few cells cannot show their scatter, and leave it to the Cramér-Rao bound.
        double concentration = curvatureSquares / square(curvature);
        double variance = Math.max(scatter / square(curvature) * (1 + concentration), concentration * 0.5 / curvature);
        return Math.min(1, Math.sqrt(variance * frame.cells().overlap() + concentration * 0.1 / curvature));
    }

    /**
     * The standard error in cosine from the array's misfit. Phase errors that rise along the array turn the bearing and
     * leave no trace, but they are as large as those that do.
     *
     * @param toleranceRad the rms phase error to assume where no sensor is left over to show one
     */
    double arrayError(int waves, double toleranceRad) {
        double spare = frame.sensors() - 1 - waves;
        double phaseVariance = square(toleranceRad);
        if (spare > 0) {
            phaseVariance = phaseWeight > 0 ? commonPhaseSquares() / spare * (1 + 1 / spare) : 0;
        }
        return Math.min(1, Math.sqrt(phaseVariance / frame.aperture().inertia()) / (2 * Math.PI * hz()));
    }

    /** The squared norm of the phase errors that the cells share, without what each adds by chance. */
    private double commonPhaseSquares() {
        double sum = -phaseSquares * frame.cells().overlap() * (1 - phaseWeightSquares / square(phaseWeight));
        for (int sensor = 0; sensor < frame.sensors(); sensor++) {
            sum += square(phaseErrors[sensor]);
        }
        return Math.max(0, sum) / square(phaseWeight);
    }
}
