package pelorus.estimator.iq;

import java.util.function.Predicate;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.fit.BandFit;
import pelorus.estimator.fit.Bands;
import pelorus.estimator.fit.Eigenmodes;
import pelorus.estimator.fit.Refiner;
import pelorus.estimator.fit.Residual;
import pelorus.estimator.fit.WaveFit;
import pelorus.estimator.search.AutoOptions;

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

    private static final int MOST_STEPS = 16;

    /** In standard errors. */
    private static final double SHORTEST_STEP = 0.1;

    final WaveFit fit;

    private final AutoOptions options;
    private final ResidualScan scan;
    private final RiceTest noiseTest;
    private final Refiner refiner;
    private final Residual residual;
    private final Eigenmodes modesBefore;
    private final Bands clipped;
    private double ceiling;
    private boolean arrayErrorsSuffice;

    StepwiseFit(AutoOptions options, Aperture aperture, ResidualScan scan, RiceTest noiseTest) {
        this.options = options;
        this.scan = scan;
        this.noiseTest = noiseTest;
        int maxWaves = options.maxWaves(aperture.sensors());
        fit = new WaveFit(aperture, 1, maxWaves);
        refiner = new Refiner(fit, MOST_STEPS, SHORTEST_STEP);
        residual = new Residual(aperture.sensors(), maxWaves);
        modesBefore = new Eigenmodes(maxWaves);
        clipped = new Bands(1, aperture.sensors());
    }

    /** Starts from the first {@code waves} of these directions. */
    void begin(Observation observation, double[][] directions, int waves) {
        ceiling = Double.POSITIVE_INFINITY;
        fit.place(observation.bands, directions, waves);
        scan.begin(observation.covariance);
    }

    /**
     * Adds the best of the wanted waves, whether or not it is more than noise.
     *
     * @return its margin in the test against noise, or NaN if there is no room for a wave
     */
    double extend(NarrowbandSpectra frame, Observation observation, Predicate<double[]> wanted) {
        if (fit.count() == fit.capacity()) {
            return Double.NaN;
        }
        lowerCeiling(observation);
        BandFit band = fit.band(0);
        residual.measure(band);
        modesBefore.set(band.modes);
        double energyBefore = band.energy();
        double[] direction = scan.next(band, residual, wanted);
        if (direction == null || !fit.add(direction)) {
            return Double.NaN;
        }
        refiner.refine();
        refiner.separate();
        band = fit.band(0);
        double margin = noiseTest.margin(frame, observation, modesBefore, energyBefore, band);
        double gain = band.energy() - energyBefore - residual.noise();
        double tolerated = noiseTest.threshold() * options.tolerance() * residual.signal() / band.sensors();
        arrayErrorsSuffice =
                margin > 0 && gain > 0 && gain < Math.min(tolerated, CONCENTRATED * residual.coherentEnergy());
        return margin;
    }

    /** Whether errors within the tolerance explain the newest wave, and would explain one more after another. */
    boolean arrayErrorsSuffice() {
        return arrayErrorsSuffice;
    }

    private void lowerCeiling(Observation observation) {
        SignalSubspace subspace = observation.subspace;
        double weakest = subspace.value(Math.min(fit.count(), subspace.rank() - 1));
        double wanted = weakest * Math.max(1, ERROR_SHARE / options.tolerance());
        if (wanted < Math.min(ceiling, subspace.value(0))) {
            ceiling = wanted;
            clipped.covariance(0).set(observation.covariance);
            subspace.clip(clipped.covariance(0), ceiling);
            clipped.describe(0, 1, observation.bands.meanSquare(0));
            clipped.describeAll(observation.bands.snapshots(), observation.bands.noiseFloor());
            fit.place(clipped, fit.directions(), fit.count());
            refiner.refine();
            scan.begin(clipped.covariance(0));
        }
    }
}
