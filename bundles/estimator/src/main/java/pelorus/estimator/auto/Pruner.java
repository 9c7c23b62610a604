package pelorus.estimator.auto;

import pelorus.api.spectra.NarrowbandSpectra;

/** Drops the weakest wave that fails its test, and fits the rest again, until all pass. Anchored waves stay. */
final class Pruner {
    /** With less independence than this, a wave's neighbours could move to take over much of its energy. */
    private static final double LOOSELY_COUPLED = 0.9;

    /** A wave found beneath the leak needs this much independence, or it only refines the shape of a known one. */
    private static final double APART = 0.5;

    private final Fit fit;
    private final Residual residual;
    private final WaveTests tests;
    private final Refiner refiner;
    private final SubBandTest subBandTest;
    private final Fit trial;
    private final double[] energies;
    private final double[] likelihoods;
    private boolean equalised;

    Pruner(Fit fit, Residual residual, WaveTests tests, Refiner refiner, SubBandTest subBandTest, int maxWaves) {
        this.fit = fit;
        this.residual = residual;
        this.tests = tests;
        this.refiner = refiner;
        this.subBandTest = subBandTest;
        trial = new Fit(fit.geometry, fit.observation, maxWaves);
        energies = new double[maxWaves];
        likelihoods = new double[maxWaves];
    }

    /** Leaves the fit polished and the residual measured. Returns the highest significance that was dropped. */
    double prune(NarrowbandSpectra spectra, boolean equalisedChannels) {
        equalised = equalisedChannels;
        double nearMiss = 0;
        while (true) {
            residual.measure(fit);
            int weakest = plainFailure();
            if (weakest < 0) {
                refiner.polish(fit);
                residual.measure(fit);
                weakest = weakestFailure(spectra);
            }
            if (weakest < 0) {
                return nearMiss;
            }
            nearMiss = Math.max(nearMiss, tests.significance(weakest));
            fit.remove(weakest);
            refiner.settle(fit);
        }
    }

    /** The energy that the last fit would lose without this wave. */
    double energy(int wave) {
        return energies[wave];
    }

    /** Saves a fit without each wave in turn, where the weakest one is beyond hope. Otherwise returns -1. */
    private int plainFailure() {
        int weakest = -1;
        for (int wave = fit.anchored(); wave < fit.count(); wave++) {
            if (weakest < 0 || fit.uniqueEnergy(wave) < fit.uniqueEnergy(weakest)) {
                weakest = wave;
            }
        }
        if (weakest < 0) {
            return -1;
        }
        judge(weakest);
        return isCrowded(weakest) || tests.hopeless(weakest) ? weakest : -1;
    }

    /** Returns -1 if every wave passes. The spectra are consulted only where they can change a verdict. */
    private int weakestFailure(NarrowbandSpectra spectra) {
        boolean hopeless = false;
        boolean marginal = false;
        for (int wave = fit.anchored(); wave < fit.count(); wave++) {
            if (isCrowded(wave)) {
                return wave;
            }
            judge(wave);
            hopeless |= tests.hopeless(wave);
            marginal |= tests.marginal(wave);
        }
        if (marginal && !hopeless) {
            subBandTest.measure(spectra);
            for (int wave = fit.anchored(); wave < fit.count(); wave++) {
                tests.judge(wave, energies[wave], likelihoods[wave], subBandTest.colour(), equalised);
                if (fit.anchored() == 0 && tests.marginal(wave)) {
                    tests.judgeShape(wave, subBandTest);
                }
            }
        }
        int weakest = -1;
        for (int wave = fit.anchored(); wave < fit.count(); wave++) {
            boolean fails = hopeless ? tests.hopeless(wave) : !(tests.score(wave) > 0);
            if (fails && (weakest < 0 || energies[wave] < energies[weakest])) {
                weakest = wave;
            }
        }
        return weakest;
    }

    private boolean isCrowded(int wave) {
        return fit.anchored() > 0 && fit.independence(wave) < APART;
    }

    /** By what the fit loses without the wave. That takes another fit, unless the wave stands apart and is clear. */
    private void judge(int wave) {
        energies[wave] = fit.uniqueEnergy(wave);
        likelihoods[wave] = 0;
        tests.judge(wave, energies[wave], 0, 1, equalised);
        boolean coupled = fit.independence(wave) < LOOSELY_COUPLED;
        if (coupled || tests.marginal(wave)) {
            trial.set(fit);
            trial.remove(wave);
            if (coupled) {
                refiner.settle(trial);
            }
            energies[wave] = fit.energy() - trial.energy();
            likelihoods[wave] = fit.modes.likelihood(residual.noise()) - trial.modes.likelihood(residual.noise());
            tests.judge(wave, energies[wave], likelihoods[wave], 1, equalised);
        }
    }
}
