package pelorus.estimator.sound;

/**
 * The Bayes factor of a wave against Gaussian noise that is independent from sensor to sensor, of any spectrum. Under
 * that noise its mean is at most about 1, so by Markov's inequality it exceeds 1 / α in at most a share α of frames.
 */
final class NoiseTest {
    /** The prior on a bin's SNR, in standard deviations of the noise's energy. */
    private static final double[] EXCESSES = {0.3, 1, 3, 30};

    private NoiseTest() {}

    /**
     * The source either fills every bin, or a quarter of them, or is one line.
     *
     * @param ratios for each bin, the energy along the wave over that of one of the other dimensions
     * @param references how many other dimensions there are
     * @param directions how many independent directions were searched
     */
    static double logBayesFactor(float[] ratios, int references, Window window, double directions) {
        double snapshots = window.snapshots();
        double sum = Double.NEGATIVE_INFINITY;
        for (double excess : EXCESSES) {
            double snr = excess / Math.sqrt(snapshots);
            double cost = Math.log1p(snr);
            double everywhere = 0;
            double inPatches = 0;
            double line = Double.NEGATIVE_INFINITY;
            for (float ratio : ratios) {
                // The paper's likelihood for one vector, at τ = 1 / (1 + snr), with the noise's level integrated out.
                double inside = ratio / (ratio + references);
                double log = -snapshots * (cost + (references + 1) * Math.log(1 - inside * snr / (1 + snr)));
                everywhere += log;
                inPatches += log > 20 ? log - Math.log(4) : Math.log(0.75 + 0.25 * Math.exp(log));
                line = Math.max(line, log);
            }
            sum = logSum(sum, logSum(everywhere / window.redundancy(), inPatches / window.redundancy()));
            sum = logSum(sum, line - Math.log(ratios.length));
        }
        return sum - Math.log(3 * EXCESSES.length * directions);
    }

    private static double logSum(double a, double b) {
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}
