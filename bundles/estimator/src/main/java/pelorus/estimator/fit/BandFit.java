package pelorus.estimator.fit;

import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;

/**
 * Plane waves fitted to one band's covariance R; their signals may have any powers and correlations. Their steering
 * vectors A have the orthonormal basis Q, and the energy that they capture is the trace of Qᴴ R Q.
 */
public final class BandFit {
    /** The least share of a steering vector that must be its own for the fit to be well posed. */
    private static final double MIN_INDEPENDENCE = 1e-4;

    /** The least share of what is left that {@link #lowNoise} takes for noise. */
    private static final double MIN_NOISE_SHARE = 0.05;

    /** A. */
    public final ComplexMatrix steering;

    /** Q. */
    public final ComplexMatrix basis;

    /** For each wave, the beam that passes it with gain 1 and nulls the others: A (Aᴴ A)⁻¹. */
    public final ComplexMatrix beams;

    /** Of Qᴴ R Q. */
    public final Eigenmodes modes;

    /** R Q. */
    final ComplexMatrix response;

    /** The beams are Q times this. */
    final ComplexMatrix beamsInBasis;

    private final int sensors;
    private final ComplexMatrix captured;
    private final ComplexMatrix product;
    private Bands bands = new Bands(0, 0);
    private int band;

    BandFit(int sensors, int maxWaves) {
        this.sensors = sensors;
        steering = new ComplexMatrix(sensors, maxWaves);
        basis = new ComplexMatrix(sensors, maxWaves);
        response = new ComplexMatrix(sensors, maxWaves);
        beams = new ComplexMatrix(sensors, maxWaves);
        product = new ComplexMatrix(maxWaves, 1);
        modes = new Eigenmodes(maxWaves);
        captured = new ComplexMatrix(maxWaves, maxWaves);
        beamsInBasis = new ComplexMatrix(maxWaves, maxWaves);
    }

    /** Stops before a wave that this band cannot tell from the earlier ones, and then returns false. */
    boolean fit(Bands all, int index, double[][] leads, int waves) {
        bands = all;
        band = index;
        reshape(waves);
        for (int wave = 0; wave < count(); wave++) {
            Steering.fill(leads[wave], frequency(), 1, steering, wave);
            basis.setColumn(wave, steering, wave);
            if (basis.orthonormalise(wave) > MIN_INDEPENDENCE * sensors) {
                response.setProductColumn(wave, covariance(), basis, wave);
            } else {
                reshape(wave);
            }
        }
        captured.setHermitianProduct(basis, response);
        modes.decompose(captured);
        beamsInBasis.setDualCoordinates(steering, basis);
        return count() == waves;
    }

    /** Only the callers that listen to the waves need this. */
    void formBeams() {
        beams.setProduct(basis, beamsInBasis);
    }

    private void reshape(int waves) {
        steering.reshape(sensors, waves);
        basis.reshape(sensors, waves);
        response.reshape(sensors, waves);
    }

    public int count() {
        return basis.columns();
    }

    public int sensors() {
        return sensors;
    }

    ComplexMatrix covariance() {
        return bands.covariance(band);
    }

    double frequency() {
        return bands.frequency(band);
    }

    public double snapshots() {
        return bands.snapshots();
    }

    /** The most energy that rounding can put into one beam. */
    public double rounding() {
        return bands.noiseFloor() * sensors;
    }

    /** The dimensions that the waves leave to the noise. */
    public int spare() {
        return sensors - count();
    }

    public double energy() {
        return captured.trace();
    }

    /** The mean energy in each spare dimension. */
    public double rest() {
        return Math.max((bands.trace(band) - energy()) / spare(), bands.noiseFloor());
    }

    /**
     * The noise's power, erring low while sources are still missing from the fit: the mean of what is left, less the
     * spread of its eigenvalues beyond sampling error.
     */
    public double lowNoise() {
        double squares = bands.squaredNorm(band) + captured.squaredNorm() - 2 * response.squaredNorm();
        double mean = rest();
        double variance = squares / spare() - mean * mean * (1 + spare() / snapshots());
        return Math.max(mean - Math.sqrt(Math.max(variance, 0)), MIN_NOISE_SHARE * mean);
    }

    /** The power of white noise of 1 in a wave's beam: a diagonal value of (Aᴴ A)⁻¹. */
    public double noiseGain(int wave) {
        return beamsInBasis.squaredNorm(wave);
    }

    /** The share of a wave's steering vector that lies outside the span of the others. */
    public double independence(int wave) {
        return 1 / (sensors * noiseGain(wave));
    }

    /** The energy that only this wave captures, while the others stay where they are. */
    public double uniqueEnergy(int wave) {
        return power(wave, 0) / noiseGain(wave);
    }

    /** A wave's power at one sensor: that of its beam, less the noise in it. It can be negative. */
    public double power(int wave, double noise) {
        return beamsInBasis.dotRe(wave, signals(wave, noise), 0);
    }

    /** Half of what two waves' interference adds to their mean power at a sensor. */
    public double crossPower(int first, int second, double noise) {
        ComplexMatrix signals = signals(second, noise);
        return (steering.dotRe(first, steering, second) * beamsInBasis.dotRe(first, signals, 0)
                        + steering.dotIm(first, steering, second) * beamsInBasis.dotIm(first, signals, 0))
                / sensors;
    }

    /** The squared coherence of two waves' signals. */
    public double coherence(int first, int second, double noise) {
        double powers = Math.max(power(first, noise), 0) * Math.max(power(second, noise), 0);
        return powers > 0 ? Math.min(1, beamsInBasis.squaredDot(first, signals(second, noise), 0) / powers) : 0;
    }

    /** The part of a wave's unique energy that the other waves' signals do not predict. */
    public double innovation(int wave) {
        double form = 0;
        for (int mode = 0; mode < count(); mode++) {
            form += modes.vectors.squaredDot(mode, beamsInBasis, wave) / Math.max(modes.value(mode), rounding());
        }
        return noiseGain(wave) / form;
    }

    /** (Qᴴ R Q − σ² I) times a wave's beam. */
    private ComplexMatrix signals(int wave, double noise) {
        product.reshape(count(), 1);
        product.setProductColumn(0, captured, beamsInBasis, wave);
        product.addToColumn(0, -noise, 0, beamsInBasis, wave);
        return product;
    }
}
