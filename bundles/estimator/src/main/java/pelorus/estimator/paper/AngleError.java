package pelorus.estimator.paper;

import pelorus.numerics.Steering;

/**
 * The standard error of one source's angle, summed over bands.
 *
 * <p>Let w be the source's beam, d the slope of its steering vector with cos φ, and r = R w, both with the span of all
 * sources taken out. If the source's energy is S, a Gauss-Newton step would move cos φ by Re(dᴴ r) / (S ‖d‖²). The
 * error has three parts. Noise scatters that step, which gives the stochastic Cramér-Rao bound. Whatever r holds beyond
 * noise is the array's misfit, and as much again is taken to lie along d, alike in all bands. And the step itself is
 * the distance from a peak on the grid to the best fit.
 */
final class AngleError {
    private static final double LARGEST_DEG = 90;

    /** A residual within this many standard deviations of the noise's is no sign of misfit. */
    private static final double MISFIT_THRESHOLD = 2;

    private double curvature;
    private double pull;
    private double noiseVariance;
    private double measuredVariance;
    private double varianceOfMeasured;
    private int bands;

    void clear() {
        curvature = 0;
        pull = 0;
        noiseVariance = 0;
        measuredVariance = 0;
        varianceOfMeasured = 0;
        bands = 0;
    }

    /**
     * Adds a band whose covariance was divided by its trace.
     *
     * @param bandCurvature S ‖d‖²
     * @param bandPull Re(dᴴ r)
     * @param fromNoise the variance that noise gives the pull
     * @param measured that variance as judged from the size of r, which has {@code freedom} dimensions
     */
    void add(double bandCurvature, double bandPull, double fromNoise, double measured, int freedom) {
        curvature += bandCurvature;
        pull += bandPull;
        noiseVariance += fromNoise;
        measuredVariance += measured;
        varianceOfMeasured += fromNoise * fromNoise / freedom;
        bands++;
    }

    /** The larger of the steps in angle that one standard error of cos φ makes, either way. */
    double stdDeg(double cosine) {
        return curvature <= 0 ? LARGEST_DEG : Math.min(LARGEST_DEG, Steering.errorDeg(cosine, std()));
    }

    /** Of cos φ, or of another parameter of a direction. It is at most the width of their range. */
    double std() {
        double misfit =
                Math.max(0, measuredVariance - noiseVariance - MISFIT_THRESHOLD * Math.sqrt(varianceOfMeasured));
        return curvature <= 0 ? 2 : Math.min(2, Math.sqrt(noiseVariance + bands * misfit + pull * pull) / curvature);
    }
}
