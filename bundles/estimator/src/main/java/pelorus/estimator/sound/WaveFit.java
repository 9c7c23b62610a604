package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Layout;

/**
 * Plane waves in white noise, by maximum likelihood: each bin's covariance R is split into what lies in the span of the
 * steering vectors, and the rest P R P. It resolves as finely and hears as faintly as the SNR allows.
 */
final class WaveFit {
    /** Keeps the beams of directions that a bin cannot tell apart within a float's precision. */
    private static final float RIDGE = 3e-4f;
    /** The share of its beam's output that a wave claims where the noise seems to explain it all. */
    private static final float LEAST_CLAIM = 0.3f;

    /** The power of the noise in each bin, in the scale of the window's covariance. */
    final float[] noise;
    /** For each wave and bin, the power of the noise in its beam, for a noise of 1. */
    final float[][] noiseGain;
    /** Wᴴ R W: the beams' cross spectra. */
    final BinVector[][] cross;

    private final Window window;
    private final Beamformer former;
    private final BinVector[][] products;
    private final BinVector[][] residuals;
    private final BinVector[] slope;
    private final BinVector first;
    private final BinVector second;
    private final float[] scratch;
    private int waves;

    WaveFit(Layout layout, Window window, Beamformer former, int capacity) {
        this.window = window;
        this.former = former;
        int bins = layout.bands();
        noise = new float[bins];
        noiseGain = new float[capacity][bins];
        cross = BinVector.array(capacity, capacity, bins);
        products = BinVector.array(capacity, layout.sensors(), bins);
        residuals = BinVector.array(capacity, layout.sensors(), bins);
        slope = BinVector.array(layout.sensors(), bins);
        first = new BinVector(bins);
        second = new BinVector(bins);
        scratch = new float[bins];
    }

    static long vectors(int capacity, int sensors) {
        return capacity * (2L * sensors + capacity + 1) + sensors + 3;
    }

    void fit(double[] cosines, int count) {
        waves = count;
        int sensors = window.sensors();
        former.point(cosines, count, RIDGE);
        Arrays.fill(scratch, 0);
        for (int k = 0; k < count; k++) {
            multiply(former.beams[k], products[k]);
            BinVector.dot(former.beams[k], former.beams[k], sensors, noiseGain[k]);
            for (int sensor = 0; sensor < sensors; sensor++) {
                residuals[k][sensor].set(products[k][sensor]);
            }
            for (int j = 0; j < count; j++) {
                cross[j][k].setBeam(former.beams[j], products[k], sensors);
                first.set(cross[j][k]);
                first.scale(-1);
                for (int sensor = 0; sensor < sensors; sensor++) {
                    residuals[k][sensor].addProduct(former.steering[j][sensor], first);
                }
            }
            for (int sensor = 0; sensor < sensors; sensor++) {
                products[k][sensor].addScaled(residuals[k][sensor], 1);
                products[k][sensor].addDotTo(former.steering[k][sensor], scratch);
            }
        }
        // With the products now U = R W + P R W, the rest is P R P = R − (A Uᴴ + U Aᴴ) / 2.
        for (int bin = 0; bin < noise.length; bin++) {
            noise[bin] = Math.max(Window.ROUNDING, (sensors - scratch[bin]) / (sensors - count));
        }
    }

    private void multiply(BinVector[] beam, BinVector[] product) {
        for (int i = 0; i < window.sensors(); i++) {
            product[i].setProduct(beam[0], window.covariance[i][0]);
            for (int j = 1; j < window.sensors(); j++) {
                if (j <= i) {
                    product[i].addProduct(beam[j], window.covariance[i][j]);
                } else {
                    product[i].addCross(beam[j], window.covariance[j][i]);
                }
            }
        }
    }

    /** A wave's power at one sensor, less the noise in its beam. It can be negative. */
    float power(int wave, int bin) {
        return cross[wave][wave].re[bin] - noise[bin] * noiseGain[wave][bin];
    }

    /**
     * A wave's part of the power that all waves explain in a bin, in the scale of the frame's covariances. Where a bin
     * can hardly tell waves apart, {@link #power} is a small difference of huge terms. So a wave keeps what lies along
     * the part of it that no other shares, and the rest is divided by the waves' powers.
     */
    double energy(int wave, int bin) {
        double rest = 1 - noise[bin];
        double claims = Double.MIN_NORMAL;
        for (int other = 0; other < waves; other++) {
            rest -= unsharedPower(other, bin);
            claims += claim(other, bin);
        }
        return (unsharedPower(wave, bin) + rest * claim(wave, bin) / claims) * window.binPower[bin];
    }

    private float unsharedPower(int wave, int bin) {
        return power(wave, bin) / (noiseGain[wave][bin] * window.sensors());
    }

    private float claim(int wave, int bin) {
        return Math.max(power(wave, bin), LEAST_CLAIM * cross[wave][wave].re[bin]);
    }

    /** The energy along the part of a wave that no other shares, over that of a dimension of noise. */
    void ratios(int wave, float[] ratios) {
        for (int bin = 0; bin < ratios.length; bin++) {
            ratios[bin] = Math.max(Window.ROUNDING, cross[wave][wave].re[bin] / (noiseGain[wave][bin] * noise[bin]));
        }
    }

    /**
     * For each bin, the slope of the explained energy by a wave's cosine, and the squared length of the part of the
     * steering vector's derivative that lies outside the span. Both leave out the factor 2π f of each derivative.
     * Times are in units of the array's span.
     */
    void differentiate(int wave, float[] gradient, float[] length) {
        int sensors = window.sensors();
        Arrays.fill(gradient, 0);
        for (int sensor = 0; sensor < sensors; sensor++) {
            float delay = (float) (window.aperture.delaysS()[sensor] / window.aperture.spanS());
            residuals[wave][sensor].addQuadratureTo(former.steering[wave][sensor], delay, gradient);
            slope[sensor].set(former.steering[wave][sensor]);
            slope[sensor].scale(delay);
        }
        Arrays.fill(scratch, 0);
        for (int j = 0; j < waves; j++) {
            if (waves > 1) {
                first.setBeam(former.steering[j], slope, sensors);
                second.setBeam(former.beams[j], slope, sensors);
                first.addDotTo(second, scratch);
            }
        }
        float whole = (float) (window.aperture.inertia() / (window.aperture.spanS() * window.aperture.spanS()));
        for (int bin = 0; bin < length.length; bin++) {
            length[bin] = Math.max(0, whole - scratch[bin]);
        }
    }

    /**
     * The scatter from sensor to sensor of a weighted sum of the phases that a wave's fit leaves. An array's phase
     * errors have an unseen part that turns the bearing, and it is as large as each of the parts that are seen.
     */
    double phaseScatter(int wave, float[] weights) {
        double squares = 0;
        for (int sensor = 0; sensor < window.sensors(); sensor++) {
            double phase = phaseLeft(wave, sensor, weights);
            squares += phase * phase;
        }
        return Math.sqrt(squares / Math.max(1, window.sensors() - 2));
    }

    /** The factor of the parabola that fits those phases best, with places in units of the array's span. */
    double phaseCurvature(int wave, float[] weights) {
        Aperture aperture = window.aperture;
        double sum = 0;
        double squares = Float.MIN_NORMAL;
        for (int sensor = 0; sensor < window.sensors(); sensor++) {
            double delayS = aperture.delaysS()[sensor];
            double parabola =
                    (delayS * delayS - aperture.inertia() / window.sensors()) / (aperture.spanS() * aperture.spanS());
            sum += parabola * phaseLeft(wave, sensor, weights);
            squares += parabola * parabola;
        }
        return window.sensors() > 2 ? sum / squares : Double.NaN;
    }

    private float phaseLeft(int wave, int sensor, float[] weights) {
        Arrays.fill(scratch, 0);
        residuals[wave][sensor].addQuadratureTo(former.steering[wave][sensor], 1, scratch);
        float sum = 0;
        for (int bin = 0; bin < scratch.length; bin++) {
            sum += weights[bin] * scratch[bin];
        }
        return sum;
    }

    /** Sums (P R P − σ² P) / σ² over the pairs of each lag. */
    void sumResidualLags(BinVector[] sums) {
        window.sumLags(sums);
        for (int k = 0; k < waves; k++) {
            for (int sensor = 0; sensor < window.sensors(); sensor++) {
                slope[sensor].setScaled(former.beams[k][sensor], noise, 1);
                slope[sensor].addScaled(products[k][sensor], -1);
                slope[sensor].scale(0.5f);
            }
            for (int i = 0; i < window.sensors(); i++) {
                for (int j = 0; j < i; j++) {
                    BinVector sum = sums[window.aperture.lag(i, j)];
                    sum.addCross(former.steering[k][i], slope[j]);
                    sum.addCross(slope[i], former.steering[k][j]);
                }
            }
        }
        for (int bin = 0; bin < scratch.length; bin++) {
            scratch[bin] = 1 / noise[bin];
        }
        for (int lag = 0; lag < window.aperture.lags(); lag++) {
            sums[lag].scale(scratch);
        }
    }
}
