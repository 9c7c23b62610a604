package pelorus.estimator.fit;

import java.util.Arrays;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.network.FeatureTable;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;

/** The powers of a fit's waves in each band, the noise, and what shows that a wave is not one plane wave. */
public final class WaveLevels {
    /** The share of its beam's output that a wave claims where the noise seems to explain it all. */
    private static final double LEAST_CLAIM = 0.3;

    /** A wave is clearly heard in a band where it exceeds the noise by so many standard deviations. */
    private static final double CLEARLY = 5;

    private final WaveFit fit;
    private final Residual residual;
    private final ComplexMatrix product;
    private final double[][] powers;
    private final double[][] clarities;
    private final double[] unresolved;
    private final double[] claims;
    private final double[] independence;
    private final double[] spread;
    private final double[] weights;
    private double noise;
    private double restShare;
    private double arrayError;

    public WaveLevels(WaveFit fit) {
        this.fit = fit;
        int bands = fit.bandCount();
        residual = new Residual(fit.aperture.sensors(), fit.capacity());
        product = new ComplexMatrix(fit.aperture.sensors(), 1);
        powers = new double[fit.capacity()][bands];
        clarities = new double[fit.capacity()][bands];
        unresolved = new double[bands];
        claims = new double[fit.capacity()];
        independence = new double[fit.capacity()];
        spread = new double[fit.capacity()];
        weights = new double[fit.capacity()];
    }

    /** Measures the waves where the fit has them. */
    public void measure() {
        noise = 0;
        restShare = 0;
        arrayError = 0;
        Arrays.fill(independence, 0);
        Arrays.fill(spread, 0);
        Arrays.fill(weights, Double.MIN_NORMAL);
        fit.evaluate(this);
        // A band that cannot tell the waves apart is divided among them as the other bands are.
        double total = 0;
        for (int wave = 0; wave < fit.count(); wave++) {
            claims[wave] = Double.MIN_NORMAL;
            for (double power : powers[wave]) {
                claims[wave] += Math.max(0, power);
            }
            total += claims[wave];
        }
        for (int wave = 0; wave < fit.count(); wave++) {
            for (int band = 0; band < unresolved.length; band++) {
                powers[wave][band] += unresolved[band] * claims[wave] / total;
            }
        }
    }

    void add(int band, BandFit waves, boolean resolved) {
        double meanSquare = fit.bands().meanSquare(band);
        residual.measure(waves);
        noise += residual.noise() * meanSquare;
        restShare += waves.rest() / unresolved.length;
        arrayError += Math.min(1, residual.arrayError()) / unresolved.length;
        double explained = (waves.energy() - waves.count() * waves.rest()) / waves.sensors();
        unresolved[band] = resolved ? 0 : explained * meanSquare;
        double claimed = Double.MIN_NORMAL;
        for (int wave = 0; wave < fit.count(); wave++) {
            powers[wave][band] =
                    resolved ? waves.power(wave, unresolved.length == 1 ? residual.noise() : waves.rest()) : 0;
            clarities[wave][band] = resolved ? measureClarity(waves, wave) : 0;
            claims[wave] = resolved ? Math.max(powers[wave][band], LEAST_CLAIM * waves.power(wave, 0)) : 0;
            claimed += claims[wave];
            explained -= resolved ? powers[wave][band] * waves.independence(wave) : 0;
        }
        for (int wave = 0; wave < fit.count() && resolved; wave++) {
            // Among many bands some can hardly tell waves apart, and there a power is a small difference of huge terms.
            // So a wave keeps what lies along the part of it that no other shares, and the rest is divided.
            double shared = powers[wave][band] * waves.independence(wave) + explained * claims[wave] / claimed;
            powers[wave][band] = meanSquare * (unresolved.length == 1 ? powers[wave][band] : shared);
        }
    }

    private double measureClarity(BandFit waves, int wave) {
        double excess = waves.uniqueEnergy(wave) / waves.rest() - 1;
        double weight = Math.log(1 + Math.max(0, excess));
        // Two sources in one wave leave energy along its slope.
        product.reshape(waves.sensors(), 1);
        product.setProductColumn(0, waves.covariance(), fit.curvature.slopes, wave);
        double along = fit.curvature.slopes.dotRe(wave, product, 0)
                / (fit.curvature.slopes.squaredNorm(wave) + Double.MIN_NORMAL);
        weights[wave] += weight;
        spread[wave] += weight * along / waves.rest();
        independence[wave] += weight * waves.independence(wave);
        return excess > CLEARLY / Math.sqrt(waves.snapshots()) ? weight : 0;
    }

    /** A wave's mean square at one sensor in each band. Noise makes some negative. */
    public double[] powers(int wave) {
        return powers[wave];
    }

    /** Whether a band could not tell the waves apart, so that its powers are only guessed from the other bands. */
    public boolean isUnresolved(int band) {
        return unresolved[band] != 0;
    }

    /** For each band, log(1 + SNR) if the wave is clearly heard there, and otherwise 0. */
    public double[] clarities(int wave) {
        return clarities[wave];
    }

    /** The mean square at one sensor of what neither the waves nor their signals explain. */
    public double noise() {
        return noise;
    }

    /** The mean square of a sensor's relative error, as far as the fit proves one. */
    public double arrayError() {
        return arrayError;
    }

    /**
     * The standard error, as a cosine, that errors of phase cause if they are the same in all bands: σ / (2π f s √D), for D
     * sensors with the spread s. Their gains are even by now, so σ² is the {@link #arrayError}, up to where that is echoes.
     */
    public double phaseErrorDeviation(double mostVariance) {
        Aperture aperture = fit.aperture;
        return Math.sqrt(Math.min(arrayError, mostVariance) / aperture.sensors())
                / Steering.phaseRad(aperture.spread(0), fit.curvature.frequency());
    }

    /** They are missing if the wave is −1. */
    public void addFeatures(int wave, FeatureTable table) {
        int own = Math.max(0, wave);
        double weight = wave < 0 ? Double.NaN : weights[wave];
        int bend = fit.aperture.parameters() * fit.count() + own;
        double information = wave < 0 ? Double.NaN : fit.curvature.information[bend][bend];
        table.addLog("rest", restShare)
                .addLog("arrayError", arrayError + 1e-4)
                .addLog("frequency", fit.curvature.frequency())
                .addLog("clarity", weight / unresolved.length)
                .addLog("independence", independence[own] / weight)
                .addLog("alongSlope", spread[own] / weight)
                .addCompressed("nearness", 10 * fit.curvature.gradient[bend] / information)
                .addCompressed(
                        "nearnessScore",
                        fit.curvature.gradient[bend] / Math.sqrt(information * fit.curvature.dispersion(bend)));
    }
}
