package pelorus.estimator.auto;

/**
 * Tests each wave of a fit against everything else that could have put its energy there: sampling error, uneven noise,
 * clutter, and the leak of the other waves. A score is a log odds; above 0, the wave is real.
 */
final class WaveTests {
    /** The share of the false-alarm rate that goes to the test over the whole band; the rest goes to parts of it. */
    private static final double WHOLE_BAND_SHARE = 0.75;

    /** The most that clutter is believed to vary: a wave a little stronger than the noise stands out of it. */
    private static final double MAX_CLUTTER = 0.02;

    /** The share of noise-only frames that may cost a pass over the samples. */
    private static final double SECOND_LOOK_RATE = 0.2;

    /** Noise that fills a tenth of the band still cannot pass a test by this factor. */
    private static final double CLEAR_FACTOR = 10;

    private final AutoOptions options;
    private final Fit fit;
    private final Residual residual;

    private final double[] scores;
    private final double[] significances;
    private final double[] leaks;
    private final double[] noiseVariances;
    private final boolean[] aboveLeak;

    WaveTests(AutoOptions options, Fit fit, Residual residual, int maxWaves) {
        this.options = options;
        this.fit = fit;
        this.residual = residual;

        scores = new double[maxWaves];
        significances = new double[maxWaves];
        leaks = new double[maxWaves];
        noiseVariances = new double[maxWaves];
        aboveLeak = new boolean[maxWaves];
    }

    /** The significance that noise reaches, in some direction, as often as the false-alarm rate allows. */
    double threshold() {
        return Math.log(fit.geometry.looks() / (WHOLE_BAND_SHARE * options.falseAlarmRate()));
    }

    /** The significance from which a wave's spectrum is worth a look. */
    double gate() {
        return Math.min(Math.log(fit.geometry.looks() / SECOND_LOOK_RATE), threshold());
    }

    /** The most that an array with this error leaks from this much signal into one direction. */
    double leakOf(double arrayError, double signal) {
        return threshold() * arrayError * signal / fit.geometry.sensors();
    }

    double score(int wave) {
        return scores[wave];
    }

    double significance(int wave) {
        return significances[wave];
    }

    /** By what factor the wave's significance could fall before it is missed. */
    double margin(int wave) {
        return Math.max(1, Math.min(1 + scores[wave] / threshold(), significances[wave] / gate()));
    }

    /** Whether the wave is too strong to be leak, even if it carries another wave's signal. */
    boolean aboveLeak(int wave) {
        return aboveLeak[wave];
    }

    boolean hopeless(int wave) {
        return significances[wave] < gate();
    }

    boolean marginal(int wave) {
        return significances[wave] < CLEAR_FACTOR * threshold();
    }

    /**
     * Scores a wave over the whole band.
     *
     * @param energy what the fit loses without this wave
     * @param likelihood what {@link Eigenmodes#likelihood} loses without it
     * @param colour by how much the noise's spectrum raises the variance of an energy; 1 if it is flat
     * @param suspect whether the array is known to be out of tolerance
     */
    void judge(int wave, double energy, double likelihood, double colour, boolean suspect) {
        double noise = residual.noise();
        double excess = energy - noise;
        double others = Math.max(residual.signal() - excess, 0);
        double error =
                bound(residual.arrayError(), residual.arrayErrorLimit(), residual.leakDegrees(), options.tolerance());
        double rounding = fit.observation.noiseFloor() * fit.geometry.sensors();

        leaks[wave] = leakOf(error, others) + rounding;
        noiseVariances[wave] = unevennessVariance(wave) + clutterVariance(wave, suspect);
        double snapshots = 1 / (colour / fit.observation.snapshots() + noiseVariances[wave]);
        double whole = Significance.of((energy - leaks[wave]) / noise, snapshots, fit.spare());
        // Leak has an exponential tail, which bounds the odds however weak the noise is.
        whole = Math.min(whole, threshold() * excess / leaks[wave]);
        if (residual.separable()) {
            double byChance = noise / snapshots + leaks[wave] / threshold();
            whole = Math.max(whole, Significance.ofShared(likelihood / byChance, fit.count()));
        }

        double own = Double.NEGATIVE_INFINITY;
        double innovation = residual.separable() ? Math.min(residual.innovation(fit, wave), energy) : 0;
        if (fit.count() > 1 && residual.separable()) {
            // Leak cannot bring a new signal, except as far as noise hides the old ones or the array is beyond belief.
            double hidden = leakOf(error, Math.min(others, (fit.count() - 1) * noise));
            double wild = leakOf(Math.max(residual.arrayError() - options.tolerance(), 0), others);
            own = Significance.of((innovation - hidden - wild - rounding) / noise, snapshots, fit.spare());
        }
        if (fit.count() > 1 && residual.leakDegrees() < 0.5) {
            whole = Math.min(whole, own);
        }
        aboveLeak[wave] = whole > threshold();
        significances[wave] = innovation - noise > excess / 2 ? Math.max(whole, own) : whole;
        scores[wave] = significances[wave] - threshold();
    }

    /** Gives a wave the credit for filling only part of the band. */
    void judgeShape(int wave, SubBandTest subBandTest) {
        if (!hopeless(wave) && residual.clutter() == 0) {
            double significance = subBandTest.concentration(wave, leaks[wave], noiseVariances[wave]);
            double limit = Math.log(fit.geometry.looks() / ((1 - WHOLE_BAND_SHARE) * options.falseAlarmRate()));
            scores[wave] = Math.max(scores[wave], significance - limit);
            aboveLeak[wave] |= significance > limit;
        }
    }

    /** Uneven noise biases a wave as far as its beam weighs the sensors otherwise than the residual does. */
    private double unevennessVariance(int wave) {
        double squares = 0;
        for (int sensor = 0; sensor < fit.geometry.sensors(); sensor++) {
            double difference = fit.beams.squaredMagnitude(sensor, wave) / fit.noiseGain.diagonal(wave)
                    - residual.spareShare(sensor) / fit.spare();
            squares += difference * difference;
        }
        return squares
                * bound(
                        residual.unevenness(),
                        residual.unevennessLimit(),
                        residual.unevennessDegrees(),
                        4 * options.gainVariance());
    }

    private double clutterVariance(int wave, boolean suspect) {
        if (fit.spare() == 1) {
            return fit.count() == 1 ? 0 : MAX_CLUTTER;
        }
        for (int other = 0; other < fit.count(); other++) {
            if (fit.uniqueEnergy(other) > fit.uniqueEnergy(wave)) {
                double seen = suspect ? residual.clutterLimit() : residual.clutter();
                return Math.min(seen * inflation(residual.clutterDegrees()), MAX_CLUTTER);
            }
        }
        return Math.min(residual.clutter(), MAX_CLUTTER);
    }

    /** A variance is taken as the tolerated one, unless the residual proves that it is larger or that it is smaller. */
    private double bound(double proved, double limit, double degrees, double tolerated) {
        return Math.max(proved, degrees < 0.5 ? tolerated : Math.min(tolerated, limit * inflation(degrees)));
    }

    /** How much a variance estimated from few values must be raised to keep the false-alarm rate: Student's tail. */
    private double inflation(double degrees) {
        double exponent = 2 * threshold() / degrees;
        return Math.expm1(exponent) / exponent;
    }
}
