package pelorus.estimator.auto;

/**
 * Plane waves fitted to a covariance R; their signals may have any powers and correlations. Their steering vectors
 * A have the orthonormal basis Q, and the energy that they capture is the trace of Qᴴ R Q.
 */
final class Fit {
    /** The least share of a steering vector that must be its own for the fit to be well posed. */
    private static final double MIN_INDEPENDENCE = 1e-6;

    private static final double MIN_NOISE_SHARE = 0.05;

    final Geometry geometry;
    final Observation observation;

    /** A. */
    final Matrix steering;

    /** Q. */
    final Matrix basis;

    /** R Q. */
    final Matrix response;

    /** Qᴴ R Q. */
    final Matrix captured;

    /** For each wave, the beam that passes it with gain 1 and nulls the others: A (Aᴴ A)⁻¹. */
    final Matrix beams;

    /** The beams are Q times this. */
    final Matrix beamsInBasis;

    /** Of Qᴴ R Q. */
    final Modes modes;

    /** The covariance of the beams' outputs: the waves' signals, and noise. */
    final Matrix outputs;

    /** (Aᴴ A)⁻¹: the covariance of the beams' outputs in white noise of power 1. */
    final Matrix noiseGain;

    private final Matrix product;
    private final double[] cosines;
    private int count;
    private int anchored;

    Fit(Geometry geometry, Observation observation, int maxWaves) {
        this.geometry = geometry;
        this.observation = observation;
        int sensors = geometry.sensors();
        steering = new Matrix(sensors, maxWaves);
        basis = new Matrix(sensors, maxWaves);
        response = new Matrix(sensors, maxWaves);
        beams = new Matrix(sensors, maxWaves);
        product = new Matrix(maxWaves, maxWaves);
        modes = new Modes(maxWaves);
        captured = new Matrix(maxWaves, maxWaves);
        outputs = new Matrix(maxWaves, maxWaves);
        noiseGain = new Matrix(maxWaves, maxWaves);
        beamsInBasis = new Matrix(maxWaves, maxWaves);
        cosines = new double[maxWaves];
    }

    int count() {
        return count;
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
        return Math.max((observation.covariance.trace() - energy()) / spare(), observation.noiseFloor());
    }

    /**
     * The noise's power, erring low while sources are still missing from the fit: the mean of what is left, less the
     * spread of its eigenvalues beyond sampling error.
     */
    double lowNoise() {
        double squares = observation.squaredNorm();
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
        return outputs.re[column][row] - noise * noiseGain.re[column][row];
    }

    double signalIm(int row, int column, double noise) {
        return outputs.im[column][row] - noise * noiseGain.im[column][row];
    }

    /** Half of what two waves' interference adds to their mean power at a sensor. */
    double crossPower(int first, int second, double noise) {
        return (steering.dotRe(first, steering, second) * signalRe(first, second, noise)
                        + steering.dotIm(first, steering, second) * signalIm(first, second, noise))
                / geometry.sensors();
    }

    /** How many waves, from the first, are not to be moved. */
    int anchored() {
        return anchored;
    }

    void anchor(int waves) {
        anchored = waves;
    }

    void clear() {
        count = 0;
        anchored = 0;
        evaluateFrom(0);
    }

    /** Takes in a change of the covariance. */
    void refresh() {
        observation.refresh();
        evaluateFrom(0);
    }

    void set(Fit other) {
        count = other.count;
        anchored = other.anchored;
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

    void remove(int wave) {
        System.arraycopy(cosines, wave + 1, cosines, wave, --count - wave);
        evaluateFrom(wave);
    }

    /** Becomes another fit with its waves moved. Returns false, and is of no use, if two of them meet. */
    boolean setMoved(Fit other, double[] steps, double scale) {
        count = other.count;
        anchored = other.anchored;
        for (int wave = 0; wave < count; wave++) {
            cosines[wave] = geometry.confine(other.cosines[wave] + scale * steps[wave]);
        }
        return evaluateFrom(0);
    }

    private boolean evaluateFrom(int first) {
        int sensors = geometry.sensors();
        steering.reshape(sensors, count);
        basis.reshape(sensors, count);
        response.reshape(sensors, count);
        for (int wave = first; wave < count; wave++) {
            geometry.steer(cosines[wave], steering, wave);
            basis.setColumn(wave, steering, wave);
            basis.projectOut(wave, basis, wave);
            double own = basis.squaredNorm(wave);
            if (!(own > MIN_INDEPENDENCE * sensors)) {
                return false;
            }
            basis.scaleColumn(wave, 1 / Math.sqrt(own));
            response.setProductColumn(wave, observation.covariance, basis);
        }
        captured.setHermitianProduct(basis, response);
        modes.decompose(captured);
        formBeams();
        return true;
    }

    /** With A = Q U, the beams are Q U⁻ᴴ; forward substitution gives that lower triangle. */
    private void formBeams() {
        beamsInBasis.setZero(count, count);
        for (int wave = count - 1; wave >= 0; wave--) {
            beamsInBasis.re[wave][wave] = 1;
            for (int later = wave + 1; later < count; later++) {
                double overlapRe = basis.dotRe(wave, steering, later);
                double overlapIm = basis.dotIm(wave, steering, later);
                beamsInBasis.addToColumn(wave, -overlapRe, overlapIm, beamsInBasis, later);
            }
            beamsInBasis.scaleColumn(wave, 1 / basis.dotRe(wave, steering, wave));
        }
        beams.setProduct(basis, beamsInBasis);
        product.setProduct(captured, beamsInBasis);
        outputs.setHermitianProduct(beamsInBasis, product);
        noiseGain.setHermitianProduct(beamsInBasis, beamsInBasis);
    }
}
