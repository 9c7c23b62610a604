package pelorus.estimator.sound;

/**
 * The Bayes factor of a wave against Gaussian noise that is independent from sensor to sensor, of any spectrum. Under
 * that noise its mean is at most about 1, so by Markov's inequality it exceeds 1 / α in at most a share α of frames.
 */
final class NoiseTest {
    /** The prior on a cell's SNR, in standard deviations of the noise's energy. */
    private static final double[] EXCESSES = {0.3, 1, 3, 30};

    private NoiseTest() {}

    /**
     * The source either fills every cell, or a quarter of them, or one.
     *
     * @param excesses for each cell, as a {@link WaveMap} holds them
     * @param spare the dimensions, that of the wave among them
     * @param directions how many independent directions were searched
     */
    static double logBayesFactor(float[] excesses, int spare, double snapshots, double directions) {
        double sum = Double.NEGATIVE_INFINITY;
        for (double prior : EXCESSES) {
            double snr = prior / Math.sqrt(snapshots);
            double cost = Math.log(1 + snr);
            double everywhere = 0;
            double inPatches = 0;
            double line = Double.NEGATIVE_INFINITY;
            for (float excess : excesses) {
                // The paper's likelihood for one vector, at τ = 1 / (1 + snr), with the noise's level integrated out.
                double share = Math.max(0, Math.min(1, (1 + (spare - 1.0) * excess) / spare));
                double log = -snapshots * (cost + spare * Math.log(1 - share * snr / (1 + snr)));
                everywhere += log;
                inPatches += log > 20 ? log - Math.log(4) : Math.log(0.75 + 0.25 * Math.exp(log));
                line = Math.max(line, log);
            }
            sum = logSum(logSum(sum, line - Math.log(excesses.length)), logSum(everywhere, inPatches));
        }
        return sum - Math.log(3 * EXCESSES.length * directions);
    }

    private static double logSum(double a, double b) {
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}
