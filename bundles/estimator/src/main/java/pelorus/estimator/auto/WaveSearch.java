package pelorus.estimator.auto;

import pelorus.api.spectra.NarrowbandSpectra;

/**
 * Finds the plane waves in a frame. It adds waves while they beat the noise, then drops those that fail their tests. If
 * the array leaks, it cancels the leak and looks once more, for sources that lay beneath it.
 */
final class WaveSearch {
    /** Leak spreads over all directions, so a wave that holds this share of what is left may be something else. */
    private static final double CONCENTRATED = 0.5;

    /** An array error of more than this many tolerances may be something else, such as sources not yet fitted. */
    private static final double CREDIBLE_ERROR = 2;

    final Observation observation;
    final Fit fit;
    final Residual residual;
    final WaveTests tests;

    private final AutoOptions options;
    private final ResidualScan scan;
    private final Refiner refiner;
    private final Pruner pruner;
    private final Fit trial;
    private boolean equalised;
    private double arrayError;
    private double nearMiss;

    WaveSearch(AutoOptions options, ArrayGeometry geometry, ResidualScan scan, BeamSpectra beamSpectra) {
        this.options = options;
        int maxWaves = options.maxWaves(geometry.sensors());
        observation = new Observation(geometry.sensors());
        fit = new Fit(geometry, observation, maxWaves);
        trial = new Fit(geometry, observation, maxWaves);
        residual = new Residual(geometry.sensors(), maxWaves);
        tests = new WaveTests(options, fit, residual, maxWaves);
        this.scan = scan;
        refiner = new Refiner(geometry, observation, maxWaves);
        pruner = new Pruner(fit, residual, tests, refiner, new SubBandTest(beamSpectra, fit, residual), maxWaves);
    }

    /** Returns false if the frame is empty. */
    boolean run(NarrowbandSpectra spectra, boolean equalise) {
        if (!observation.load(spectra, equalise)) {
            return false;
        }
        equalised = equalise;
        fit.clear();
        growAndPrune(spectra);
        arrayError = residual.arrayError();
        if (arrayError > 0 && arrayError < CREDIBLE_ERROR * options.tolerance() && hasRoom()) {
            fit.anchor(fit.count());
            residual.cancelLeak(fit);
            growAndPrune(spectra);
            fit.anchor(0);
        }
        for (int wave = 1; wave < fit.count(); wave++) {
            for (int other = 0; other < wave; other++) {
                widenIfCollapsed(other, wave);
            }
        }
        return true;
    }

    /** Adds the best wave in the sector without testing it. Returns false if there is none. */
    boolean force() {
        scan.begin(observation);
        if (!hasRoom() || !extend(true)) {
            return false;
        }
        fit.set(trial);
        refiner.polish(fit);
        residual.measure(fit);
        tests.judge(fit.count() - 1, fit.uniqueEnergy(fit.count() - 1), 0, 1, equalised);
        return true;
    }

    boolean equalised() {
        return equalised;
    }

    /** The mean square of a sensor's relative error, from before any leak was cancelled. */
    double arrayError() {
        return arrayError;
    }

    /** All that the model fails to explain, as the mean square of a sensor's relative error. */
    double misfit() {
        return arrayError + residual.unevenness() / 4;
    }

    /** The significance of the best wave that was turned down. */
    double nearMiss() {
        return nearMiss;
    }

    /**
     * Where the likelihood hardly depends on the gap between two sources, their waves may fall together, with huge
     * signals that cancel. Two equal sources δ beamwidths apart have the energies 1 and (π δ)² / 12 in their sum and
     * their difference, and that gives a gap to set them at.
     */
    private void widenIfCollapsed(int first, int second) {
        if (Math.abs(fit.gap(first, second)) < options.resolutionBeamwidths() * fit.geometry.beamwidth()) {
            double noise = residual.noise();
            double power = fit.signalRe(first, first, noise)
                    + fit.signalRe(second, second, noise)
                    + 2 * fit.crossPower(first, second, noise);
            double difference = Math.min(pruner.energy(first), pruner.energy(second)) - noise;
            double beamwidths = Math.sqrt(12 * difference / (power * observation.sensors())) / Math.PI;
            if (beamwidths > options.resolutionBeamwidths()) {
                refiner.widen(fit, first, second, beamwidths);
            }
        }
    }

    private boolean hasRoom() {
        return fit.count() < options.maxWaves(fit.geometry.sensors());
    }

    private boolean extend(boolean sectorOnly) {
        double cosine = scan.next(fit, sectorOnly);
        trial.set(fit);
        if (Double.isNaN(cosine) || !trial.add(cosine)) {
            return false;
        }
        refiner.settle(trial);
        refiner.separate(trial);
        return true;
    }

    private void growAndPrune(NarrowbandSpectra spectra) {
        grow();
        nearMiss = Math.max(nearMiss, pruner.prune(spectra, equalised));
    }

    private void grow() {
        scan.begin(observation);
        nearMiss = 0;
        while (hasRoom() && extend(false)) {
            double significance = significanceOfTrial();
            if (significance < tests.gate()) {
                nearMiss = significance;
                return;
            }
            if (fit.anchored() == 0 && isPlainLeak()) {
                return;
            }
            fit.set(trial);
        }
    }

    /** Against white noise alone. */
    private double significanceOfTrial() {
        double noise = trial.rest();
        double rounding = observation.noiseFloor() * observation.sensors();
        double energy = trial.energy() - fit.energy() - rounding;
        double likelihood = trial.modes.likelihood(noise) - fit.modes.likelihood(noise) - rounding;
        return Math.max(
                Significance.of(energy / noise, observation.snapshots(), trial.spare()),
                Significance.ofShared(likelihood * observation.snapshots() / noise, trial.count()));
    }

    /** Saves fitting one ghost after another to the leak of a large array. */
    private boolean isPlainLeak() {
        double noise = trial.rest();
        double excess = Math.max(
                trial.energy() - fit.energy() - noise, trial.modes.likelihood(noise) - fit.modes.likelihood(noise));
        if (excess > tests.leakOf(options.tolerance(), fit.energy() - fit.count() * fit.rest())) {
            return false;
        }
        residual.measure(fit);
        double leak = (fit.rest() - residual.noise()) * fit.spare();
        return excess < CONCENTRATED * leak
                && residual.arrayError() > 0
                && residual.arrayError() < CREDIBLE_ERROR * options.tolerance();
    }
}
