package pelorus.estimator.sound;

import static pelorus.estimator.sound.Scalars.square;

import pelorus.api.spectra.Spectra;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.DirectionScan;
import pelorus.numerics.Steering;

/**
 * Fits plane waves from given directions to one cell by least squares, and white plus diffuse noise to what they leave.
 * With P the projection away from the steering vectors, P R P ≈ m P + ρ G, where G is P Γ P less its mean eigenvalue.
 */
final class CellFit {
    /** A steering vector with less than this share outside the others' span cannot be told from them. */
    private static final double DISTINCT = 1e-6;

    final ComplexMatrix steering;
    /** For each wave, the weights W that pass it with gain 1 and null the others; then R W and Γ W. */
    final ComplexMatrix beams;

    final ComplexMatrix heardBeams;
    final ComplexMatrix diffuseBeams;

    private final SoundFrame frame;
    private final CellCovariance covariance;
    private final ComplexMatrix basis;
    private final ComplexMatrix heard;
    private final ComplexMatrix diffuse;
    private final ComplexMatrix beamsInBasis;
    private final ComplexMatrix halves;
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

    CellFit(SoundFrame frame, int maxSensors, int maxSources) {
        this.frame = frame;
        covariance = new CellCovariance(frame, maxSensors);
        steering = new ComplexMatrix(maxSensors, maxSources);
        beams = new ComplexMatrix(maxSensors, maxSources);
        heardBeams = new ComplexMatrix(maxSensors, maxSources);
        diffuseBeams = new ComplexMatrix(maxSensors, maxSources);
        basis = new ComplexMatrix(maxSensors, maxSources);
        heard = new ComplexMatrix(maxSensors, maxSources);
        diffuse = new ComplexMatrix(maxSensors, maxSources);
        halves = new ComplexMatrix(maxSensors, maxSources);
        beamsInBasis = new ComplexMatrix(maxSources, maxSources);
    }

    void fit(Spectra spectra, int cell, double[] cosines, int count) {
        covariance.load(spectra, cell);
        sensors = frame.sensors();
        hz = frame.cells().hz(cell);
        mostDiffuse = frame.cells().mostDiffuse(cell);
        sources = count;
        rank = 0;
        steering.reshape(sensors, count);
        basis.reshape(sensors, count);
        for (int source = 0; source < count; source++) {
            Steering.fill(frame.aperture().delaysS(), hz, cosines[source], steering, source);
            basis.setColumn(rank, steering, source);
            rank += basis.orthonormalise(rank) < DISTINCT * sensors ? 0 : 1;
        }
        basis.reshape(sensors, rank);
        heard.setProduct(covariance.heard, basis);
        diffuse.setProduct(covariance.diffuse, basis);
        if (separates()) {
            beamsInBasis.setDualCoordinates(steering, basis);
            beams.setProduct(basis, beamsInBasis);
            heardBeams.setProduct(heard, beamsInBasis);
            diffuseBeams.setProduct(diffuse, beamsInBasis);
        }
        fitNoise();
    }

    private void fitNoise() {
        double trace = covariance.trace();
        double diffuseTrace = covariance.diffuseTrace();
        double squares = covariance.squares();
        double diffuseSquares = covariance.diffuseSquares();
        double product = covariance.diffuseProduct();
        for (int first = 0; first < rank; first++) {
            trace -= basis.dotRe(first, heard, first);
            diffuseTrace -= basis.dotRe(first, diffuse, first);
            squares -= 2 * heard.dotRe(first, heard, first);
            diffuseSquares -= 2 * diffuse.dotRe(first, diffuse, first);
            product -= 2 * heard.dotRe(first, diffuse, first);
            for (int second = 0; second <= first; second++) {
                double re = basis.dotRe(second, heard, first);
                double im = basis.dotIm(second, heard, first);
                double diffuseRe = basis.dotRe(second, diffuse, first);
                double diffuseIm = basis.dotIm(second, diffuse, first);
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
                ? Scalars.clamp(alignment / diffuseContrast, -mostDiffuse, mostDiffuse) * meanDiffuse / meanResidual
                : 0;
        diffusePower = spare > 1 ? Scalars.clamp(alignment / diffuseContrast, 0, mostDiffuse) : 0;
        misfitSquares =
                squares - trace * trace / spare - diffusePower * (2 * alignment - diffusePower * diffuseContrast);
    }

    /** Adds P (R − noise) P, in units of the mean residual, to a scan for the next direction. */
    void addMisfit(double weight, DirectionScan scan) {
        double white = meanResidual - diffusePower * meanDiffuse;
        // For M = R − noise and the basis Q, P M P = M − Q Hᴴ − H Qᴴ with H = M Q − ½ Q Qᴴ M Q.
        halves.set(heard);
        for (int index = 0; index < rank; index++) {
            halves.addToColumn(index, -diffusePower, 0, diffuse, index);
            halves.addToColumn(index, -white, 0, basis, index);
            for (int other = 0; other < rank; other++) {
                double re = basis.dotRe(other, halves, index);
                halves.addToColumn(index, -re / 2, -basis.dotIm(other, halves, index) / 2, basis, other);
            }
        }
        ComplexMatrix misfit = covariance.heard;
        misfit.addOuterProduct(-1, basis, halves);
        misfit.addOuterProduct(-1, halves, basis);
        for (int sensor = 0; sensor < sensors; sensor++) {
            misfit.addToColumn(sensor, -diffusePower, 0, covariance.diffuse, sensor);
            misfit.put(sensor, sensor, 0, 0);
        }
        scan.add(weight / meanResidual, misfit, frame.aperture().delaysS(), hz);
    }

    /** Applies P to a column. */
    void project(ComplexMatrix vectors, int column) {
        vectors.projectOut(column, basis, rank);
    }

    /** Whether the cell tells all the directions apart; if not, its beams mean nothing. */
    boolean separates() {
        return rank == sources;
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
