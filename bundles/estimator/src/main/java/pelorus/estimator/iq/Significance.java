package pelorus.estimator.iq;

import pelorus.estimator.evidence.Evidence;

/** How surprising the energy of one direction is, beside a reference that holds only noise. */
final class Significance {
    private Significance() {}

    /**
     * The same measure for a likelihood that a wave gains by sharing the signals of the others. Chance gains one unit
     * for each signal, with a gamma distribution.
     */
    static double ofShared(double logLikelihood, int waves) {
        if (waves < 2 || !(logLikelihood > waves)) {
            return 0;
        }
        double term = 1;
        double sum = 1;
        for (int k = 1; k < waves; k++) {
            term *= logLikelihood / k;
            sum += term;
        }
        // The tail is exp(-x) times this sum, which overflows only far beyond any threshold.
        return Double.isFinite(sum) ? logLikelihood - Math.log(sum) : logLikelihood;
    }

    /**
     * The significance of a wave that has a signal of its own.
     *
     * @param ratio the direction's energy over the mean energy of a reference dimension
     * @param snapshots the independent values behind each energy
     * @param references the reference's dimensions
     * @return a log likelihood ratio; half the square of the excess in standard deviations, when that is small
     */
    static double of(double ratio, double snapshots, double references) {
        if (!(ratio > 1)) {
            return ratio - 2;
        }
        // The paper's evidence for one vector, without the width of the likelihood's peak.
        double width = 2 * Math.PI * (references + 1) / (references * snapshots);
        return Evidence.logQ(snapshots, references * snapshots, ratio, references) - Math.log(width) / 2;
    }
}
