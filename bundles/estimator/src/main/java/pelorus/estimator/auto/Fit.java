package pelorus.estimator.auto;

import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;

/**
 * Plane waves fitted to a covariance R; their signals may have any powers and correlations. Their steering vectors
 * A have the orthonormal basis Q, and the energy that they capture is the trace of Qᴴ R Q.
 */
final class Fit {
    /** The least share of a steering vector that must be its own for the fit to be well posed. */
    private static final double MIN_INDEPENDENCE = 1e-4;

    /** The least share of what is left that {@link #lowNoise} takes for noise. */
    private static final double MIN_NOISE_SHARE = 0.05;

    final ArrayGeometry geometry;

    /** A. */
    final ComplexMatrix steering;

    /** Q. */
    final ComplexMatrix basis;

    /** R Q. */
    final ComplexMatrix response;

    /** Qᴴ R Q. */
    final ComplexMatrix captured;

    /** For each wave, the beam that passes it with gain 1 and nulls the others: A (Aᴴ A)⁻¹. */
    final ComplexMatrix beams;

    /** The beams are Q times this. */
    final ComplexMatrix beamsInBasis;

    /** Of Qᴴ R Q. */
    final Eigenmodes modes;

    /** The covariance of the beams' outputs: the waves' signals, and noise. */
    final ComplexMatrix outputs;

    /** (Aᴴ A)⁻¹: the covariance of the beams' outputs in white noise of power 1. */
    final ComplexMatrix noiseGain;

    private final ComplexMatrix product;

    /** In double precision, as on a long array the last steps are finer than a float. */
    private final double[] cosines;

    private int count;
    private Observation observation;
    private ComplexMatrix covariance;
    private double squaredNorm;

    Fit(ArrayGeometry geometry, Observation observation, int maxWaves) {
        this.geometry = geometry;
        this.observation = observation;
        covariance = observation.covariance;
        int sensors = geometry.sensors();
        steering = new ComplexMatrix(sensors, maxWaves);
        basis = new ComplexMatrix(sensors, maxWaves);
        response = new ComplexMatrix(sensors, maxWaves);
        beams = new ComplexMatrix(sensors, maxWaves);
        product = new ComplexMatrix(maxWaves, maxWaves);
        modes = new Eigenmodes(maxWaves);
        captured = new ComplexMatrix(maxWaves, maxWaves);
        outputs = new ComplexMatrix(maxWaves, maxWaves);
        noiseGain = new ComplexMatrix(maxWaves, maxWaves);
        beamsInBasis = new ComplexMatrix(maxWaves, maxWaves);
        cosines = new double[maxWaves];
    }

    int count() {
        return count;
    }

    Observation observation() {
        return observation;
    }

    ComplexMatrix covariance() {
        return covariance;
    }

    double[] cosines() {
        return cosines;
    }

    double cosine(int wave) {
        return cosines[wave];
    }

    /** From one wave's cosine to the nearest alias of another's. */
    double gap(int from, int to) {
        return geometry.aliasNear(cosines[to], cosines[from]) - cosines[from];
    }

    /** The dimensions that the waves leave to the noise. */
    int spare() {
        return geometry.sensors() - count;
    }

    double energy() {
        return captured.trace();
    }

    /** The mean energy in each spare dimension. */
    double rest() {
        return Math.max((covariance.trace() - energy()) / spare(), observation.noiseFloor());
    }

    /**
     * The noise's power, erring low while sources are still missing from the fit: the mean of what is left, less the
     * spread of its eigenvalues beyond sampling error.
     */
    double lowNoise() {
        double squares = squaredNorm;
        for (int wave = 0; wave < count; wave++) {
            squares += captured.squaredNorm(wave) - 2 * response.squaredNorm(wave);
        }
        double mean = rest();
        double variance = squares / spare() - mean * mean * (1 + spare() / observation.snapshots());
        return Math.max(mean - Math.sqrt(Math.max(variance, 0)), MIN_NOISE_SHARE * mean);
    }

    /** The energy that only this wave captures, while the others stay where they are. */
    double uniqueEnergy(int wave) {
        return outputs.diagonal(wave) / noiseGain.diagonal(wave);
    }

    /** The share of a wave's steering vector that lies outside the span of the others. */
    double independence(int wave) {
        return 1 / (geometry.sensors() * noiseGain.diagonal(wave));
    }

    /** The real part of the covariance of two waves' signals at one sensor, given the noise's power. */
    double signalRe(int row, int column, double noise) {
        return outputs.re(row, column) - noise * noiseGain.re(row, column);
    }

    double signalIm(int row, int column, double noise) {
        return outputs.im(row, column) - noise * noiseGain.im(row, column);
    }

    /** Half of what two waves' interference adds to their mean power at a sensor. */
    double crossPower(int first, int second, double noise) {
        return (steering.dotRe(first, steering, second) * signalRe(first, second, noise)
                        + steering.dotIm(first, steering, second) * signalIm(first, second, noise))
                / geometry.sensors();
    }

    /** The squared coherence of two waves' signals. */
    double coherence(int first, int second, double noise) {
        double re = signalRe(first, second, noise);
        double im = signalIm(first, second, noise);
        double powers = Math.max(signalRe(first, first, noise), 0) * Math.max(signalRe(second, second, noise), 0);
        return powers > 0 ? (re * re + im * im) / powers : 0;
    }

    /** The part of a wave's unique energy that the other waves' signals do not predict. */
    double innovation(int wave) {
        double form = 0;
        for (int mode = 0; mode < count; mode++) {
            form += modes.vectors.squaredDot(mode, beamsInBasis, wave)
                    / Math.max(modes.value(mode), observation.rounding());
        }
        return noiseGain.diagonal(wave) / form;
    }

    /** Turns to a matrix in an observation's scale, which may be its covariance. {@link #place} must follow. */
    void use(Observation newObservation, ComplexMatrix matrix) {
        observation = newObservation;
        covariance = matrix;
        squaredNorm = 0;
        for (int column = 0; column < matrix.columns(); column++) {
            squaredNorm += matrix.squaredNorm(column);
        }
    }

    /** Takes directions that some fit has had, and so can be told apart. */
    void place(double[] directions, int waves) {
        count = waves;
        System.arraycopy(directions, 0, cosines, 0, count);
        evaluateFrom(0);
    }

    void set(Fit other) {
        follow(other);
        System.arraycopy(other.cosines, 0, cosines, 0, count);
        steering.set(other.steering);
        basis.set(other.basis);
        response.set(other.response);
        captured.set(other.captured);
        beams.set(other.beams);
        beamsInBasis.set(other.beamsInBasis);
        modes.set(other.modes);
        outputs.set(other.outputs);
        noiseGain.set(other.noiseGain);
    }

    /** Returns false, and leaves the fit of no use, if the new wave cannot be told from the others. */
    boolean add(double cosine) {
        cosines[count++] = cosine;
        return evaluateFrom(count - 1);
    }

    /** Becomes another fit with its waves moved. Returns false, and is of no use, if two of them meet. */
    boolean setMoved(Fit other, double[] steps, double scale) {
        follow(other);
        for (int wave = 0; wave < count; wave++) {
            cosines[wave] = geometry.confine(other.cosines[wave] + scale * steps[wave]);
        }
        return evaluateFrom(0);
    }

    private void follow(Fit other) {
        observation = other.observation;
        covariance = other.covariance;
        squaredNorm = other.squaredNorm;
        count = other.count;
    }

    private boolean evaluateFrom(int first) {
        int sensors = geometry.sensors();
        steering.reshape(sensors, count);
        basis.reshape(sensors, count);
        response.reshape(sensors, count);
        for (int wave = first; wave < count; wave++) {
            Steering.fill(geometry.positions(), 1, cosines[wave], steering, wave);
            basis.setColumn(wave, steering, wave);
            if (!(basis.orthonormalise(wave) > MIN_INDEPENDENCE * sensors)) {
                return false;
            }
            response.setProductColumn(wave, covariance, basis, wave);
        }
        captured.setHermitianProduct(basis, response);
        modes.decompose(captured);
        formBeams();
        return true;
    }

    private void formBeams() {
        beamsInBasis.setDualCoordinates(steering, basis);
        beams.setProduct(basis, beamsInBasis);
        product.setProduct(captured, beamsInBasis);
        outputs.setHermitianProduct(beamsInBasis, product);
        noiseGain.setHermitianProduct(beamsInBasis, beamsInBasis);
    }
}
