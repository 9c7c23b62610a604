package pelorus.estimator.sound;

import static pelorus.estimator.sound.Vectors.dotIm;
import static pelorus.estimator.sound.Vectors.dotRe;
import static pelorus.estimator.sound.Vectors.square;

import pelorus.api.spectra.Spectra;

/**
 * Fits plane waves from given directions to one cell by least squares, and white plus diffuse noise to what they leave.
 * With P the projection away from the steering vectors, P R P ≈ m P + ρ G, where G is P Γ P less its mean eigenvalue.
 */
final class CellFit {
    /** A steering vector with less than this share outside the others' span cannot be told from them. */
    private static final double DISTINCT = 1e-6;

    private final Frame frame;
    private final CellCovariance covariance;
    private final double[][] steering;
    private final Beam[] basis;
    private final Beam[] beams;
    private final double[][] halves;
    private int sensors;
    private int sources;
    private int rank;
    private double hz;
    private double mostDiffuse;
    private double meanResidual;
    private double meanDiffuse;
    private double diffusePower;
    private double diffuseShare;
    private double diffuseContrast;
    private double misfitSquares;

    CellFit(Frame frame, int maxSensors, int maxSources) {
        this.frame = frame;
        covariance = new CellCovariance(frame, maxSensors);
        steering = new double[maxSources][2 * maxSensors];
        basis = Beam.several(maxSources, maxSensors);
        beams = Beam.several(maxSources, maxSensors);
        halves = new double[maxSources][2 * maxSensors];
    }

    void fit(Spectra spectra, int cell, double[] cosines, int count) {
        covariance.load(spectra, cell);
        sensors = frame.sensors();
        hz = frame.cells().hz(cell);
        mostDiffuse = frame.cells().mostDiffuse(cell);
        sources = count;
        rank = 0;
        for (int source = 0; source < count; source++) {
            frame.aperture().steer(hz, cosines[source], steering[source]);
            extendBasis(source);
        }
        fitNoise();
    }

    /** Gram-Schmidt, which also keeps each source's beam at gain 1 towards it and 0 towards the others. */
    private void extendBasis(int source) {
        double[] wave = steering[source];
        Beam unit = basis[rank];
        System.arraycopy(wave, 0, unit.weights, 0, 2 * sensors);
        project(unit.weights);
        double squaredNorm = dotRe(unit.weights, unit.weights, sensors);
        if (squaredNorm < DISTINCT * sensors) {
            return;
        }
        double inverseNorm = 1 / Math.sqrt(squaredNorm);
        Vectors.scale(inverseNorm, unit.weights, unit.weights, sensors);
        covariance.apply(unit);
        beams[source].set(inverseNorm, unit, sensors);
        for (int other = 0; other < source; other++) {
            double[] weights = beams[other].weights;
            beams[other].add(-dotRe(wave, weights, sensors), -dotIm(wave, weights, sensors), beams[source], sensors);
        }
        rank++;
    }

    private void fitNoise() {
        double trace = covariance.trace();
        double diffuseTrace = covariance.diffuseTrace();
        double squares = covariance.squares();
        double diffuseSquares = covariance.diffuseSquares();
        double product = covariance.diffuseProduct();
        for (int first = 0; first < rank; first++) {
            Beam unit = basis[first];
            trace -= dotRe(unit.weights, unit.heard, sensors);
            diffuseTrace -= dotRe(unit.weights, unit.diffuse, sensors);
            squares -= 2 * dotRe(unit.heard, unit.heard, sensors);
            diffuseSquares -= 2 * dotRe(unit.diffuse, unit.diffuse, sensors);
            product -= 2 * dotRe(unit.heard, unit.diffuse, sensors);
            for (int second = 0; second <= first; second++) {
                double[] weights = basis[second].weights;
                double re = dotRe(weights, unit.heard, sensors);
                double im = dotIm(weights, unit.heard, sensors);
                double diffuseRe = dotRe(weights, unit.diffuse, sensors);
                double diffuseIm = dotIm(weights, unit.diffuse, sensors);
                int times = second == first ? 1 : 2;
                squares += times * (re * re + im * im);
                diffuseSquares += times * (diffuseRe * diffuseRe + diffuseIm * diffuseIm);
                product += times * (re * diffuseRe + im * diffuseIm);
            }
        }
        int spare = spareDimensions();
        // Rounding in single precision leaves about this much of any source.
        meanResidual = Math.max(trace / spare, 1e-6 * covariance.trace() / sensors);
        meanDiffuse = diffuseTrace / spare;
        diffuseContrast = Math.max(diffuseSquares - spare * square(meanDiffuse), 1e-10);
        double alignment = product - trace * meanDiffuse;
        mostDiffuse = Math.min(mostDiffuse, meanResidual / meanDiffuse);
        diffuseShare = spare > 1
                ? Vectors.clamp(alignment / diffuseContrast, -mostDiffuse, mostDiffuse) * meanDiffuse / meanResidual
                : 0;
        diffusePower = spare > 1 ? Vectors.clamp(alignment / diffuseContrast, 0, mostDiffuse) : 0;
        misfitSquares =
                squares - trace * trace / spare - diffusePower * (2 * alignment - diffusePower * diffuseContrast);
    }

    /** Adds P (R − noise) P, in units of the mean residual, to a scan for the next direction. */
    void addMisfit(double weight, DirectionScan scan) {
        double white = meanResidual - diffusePower * meanDiffuse;
        // For M = R − noise and the basis Q, P M P = M − Q Hᴴ − H Qᴴ with H = M Q − ½ Q Qᴴ M Q.
        for (int index = 0; index < rank; index++) {
            double[] half = halves[index];
            Vectors.scale(1, basis[index].heard, half, sensors);
            Vectors.addScaled(-diffusePower, 0, basis[index].diffuse, half, sensors);
            Vectors.addScaled(-white, 0, basis[index].weights, half, sensors);
            for (int other = 0; other < rank; other++) {
                double[] unit = basis[other].weights;
                Vectors.addScaled(
                        -dotRe(unit, half, sensors) / 2, -dotIm(unit, half, sensors) / 2, unit, half, sensors);
            }
        }
        for (int row = 1; row < sensors; row++) {
            addMisfitRow(row, weight / meanResidual, scan);
        }
    }

    private void addMisfitRow(int row, double factor, DirectionScan scan) {
        double[] values = covariance.row(row);
        double[] coherences = covariance.diffuseRow(row);
        int i = 2 * row;
        for (int column = 0, j = 0; column < row; column++, j += 2) {
            double re = values[j] - diffusePower * coherences[column];
            double im = values[j + 1];
            for (int index = 0; index < rank; index++) {
                double[] q = basis[index].weights;
                double[] h = halves[index];
                re -= q[i] * h[j] + q[i + 1] * h[j + 1] + h[i] * q[j] + h[i + 1] * q[j + 1];
                im -= q[i + 1] * h[j] - q[i] * h[j + 1] + h[i + 1] * q[j] - h[i] * q[j + 1];
            }
            scan.add(hz * (frame.aperture().delayS(row) - frame.aperture().delayS(column)), factor * re, factor * im);
        }
    }

    /** Applies P. */
    void project(double[] vector) {
        for (int index = 0; index < rank; index++) {
            Vectors.reject(basis[index].weights, vector, sensors);
        }
    }

    /** Whether the cell tells all the directions apart; if not, its beams mean nothing. */
    boolean separates() {
        return rank == sources;
    }

    Beam beam(int source) {
        return beams[source];
    }

    double[] steering(int source) {
        return steering[source];
    }

    int spareDimensions() {
        return sensors - rank;
    }

    /** The energy at one sensor. */
    double energy() {
        return covariance.trace() / sensors;
    }

    /** m, the mean eigenvalue of P R P. */
    double meanResidual() {
        return meanResidual;
    }

    /** The mean eigenvalue of P Γ P. */
    double meanDiffuse() {
        return meanDiffuse;
    }

    /** ρ, the diffuse noise at one sensor. */
    double diffusePower() {
        return diffusePower;
    }

    /** The share of what the waves leave that is diffuse. It may be negative, so that white noise averages to 0. */
    double diffuseShare() {
        return diffuseShare;
    }

    /** The largest ρ that the cell allows. */
    double mostDiffuse() {
        return mostDiffuse;
    }

    /** The standard error of ρ from one snapshot. */
    double diffuseError() {
        return meanResidual / Math.sqrt(diffuseContrast) + diffusePower;
    }

    /** The squared norm of what neither the waves nor the noise explain, in units of m². */
    double misfit() {
        return misfitSquares / square(meanResidual);
    }
}
