package pelorus.estimator.auto;

import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.numerics.ComplexMatrix;

/**
 * Adds plane waves to a fit one at a time, each where it gains most, and moves all of them to their best directions.
 *
 * <p>On a real array a strong source leaves more unexplained than a weak one holds. So while it looks for the kth wave,
 * the search lowers the larger eigenvalues until the tolerated errors of their signals are small beside the kth.
 */
final class StepwiseFit {
    /** How large beside the kth eigenvalue those errors may be. */
    private static final double ERROR_SHARE = 0.25;

    /** Errors of the array spread over all directions, so a wave that holds this share of them may be a source. */
    private static final double CONCENTRATED = 0.5;

    private final AutoOptions options;
    private final ResidualScan scan;
    private final RiceTest noiseTest;
    private final Refiner refiner;
    private final Residual residual;
    private final Fit fit;
    private final Fit trial;
    private final ComplexMatrix clipped;
    private double ceiling;
    private boolean arrayErrorsSuffice;

    StepwiseFit(AutoOptions options, Observation first, ResidualScan scan, RiceTest noiseTest, ArrayGeometry geometry) {
        this.options = options;
        this.scan = scan;
        this.noiseTest = noiseTest;
        int maxWaves = options.maxWaves(geometry.sensors());
        fit = new Fit(geometry, first, maxWaves);
        trial = new Fit(geometry, first, maxWaves);
        refiner = new Refiner(geometry, first, maxWaves);
        residual = new Residual(geometry.sensors(), maxWaves);
        clipped = new ComplexMatrix(geometry.sensors(), geometry.sensors());
    }

    /** Starts from the first {@code waves} of these directions. */
    void begin(Observation observation, double[] cosines, int waves) {
        ceiling = Double.POSITIVE_INFINITY;
        fit.use(observation, observation.covariance);
        fit.place(cosines, waves);
        scan.begin(observation.covariance);
    }

    int count() {
        return fit.count();
    }

    /** The directions found so far, on the covariance as it is. Valid until the next call of any method. */
    Fit result() {
        Observation observation = fit.observation();
        if (fit.covariance() == observation.covariance) {
            trial.set(fit);
        } else {
            trial.use(observation, observation.covariance);
            trial.place(fit.cosines(), fit.count());
        }
        refiner.widenCollapsed(trial, options.resolutionBeamwidths() * fit.geometry.beamwidth());
        return trial;
    }

    /**
     * Adds the best wave, whether or not it is more than noise.
     *
     * @return its margin in the test against noise, or NaN if there is no room for a wave
     */
    double extend(NarrowbandSpectra frame, boolean sectorOnly) {
        if (fit.count() >= options.maxWaves(fit.geometry.sensors())) {
            return Double.NaN;
        }
        lowerCeiling();
        residual.measure(fit);
        double cosine = scan.next(fit, residual, sectorOnly);
        trial.set(fit);
        if (Double.isNaN(cosine) || !trial.add(cosine)) {
            return Double.NaN;
        }
        refiner.refine(trial);
        refiner.separate(trial);
        double margin = noiseTest.margin(frame, fit, trial);
        double gain = trial.energy() - fit.energy() - residual.noise();
        double tolerated = noiseTest.threshold() * options.tolerance() * residual.signal() / fit.geometry.sensors();
        arrayErrorsSuffice =
                margin > 0 && gain > 0 && gain < Math.min(tolerated, CONCENTRATED * residual.coherentEnergy());
        fit.set(trial);
        return margin;
    }

    /** Whether errors within the tolerance explain the newest wave, and would explain one more after another. */
    boolean arrayErrorsSuffice() {
        return arrayErrorsSuffice;
    }

    private void lowerCeiling() {
        Observation observation = fit.observation();
        SignalSubspace subspace = observation.subspace;
        double weakest = subspace.value(Math.min(fit.count(), subspace.rank() - 1));
        double wanted = weakest * Math.max(1, ERROR_SHARE / options.tolerance());
        if (wanted < Math.min(ceiling, subspace.value(0))) {
            ceiling = wanted;
            clipped.set(observation.covariance);
            subspace.clip(clipped, ceiling);
            fit.use(observation, clipped);
            fit.place(fit.cosines(), fit.count());
            refiner.refine(fit);
            scan.begin(clipped);
        }
    }
}
