package pelorus.estimator.auto;

import java.util.Arrays;

/** Moves all of a fit's waves together to the maximum of their likelihood, by Fisher's scoring with step halving. */
final class Refiner {
    private static final int SETTLING_STEPS = 12;
    private static final int POLISHING_STEPS = 30;
    private static final int MAX_HALVINGS = 6;
    private static final double MAX_STEP_BEAMWIDTHS = 0.5;

    /** Two waves this close may be stuck on the saddle where they coincide. */
    private static final double CLOSE_BEAMWIDTHS = 0.3;

    private static final double SPLIT_BEAMWIDTHS = 0.8;

    /** A log likelihood that is too small to change a verdict. */
    private static final double SETTLED = 0.2;

    /** The log likelihood of a tenth of a standard error. */
    private static final double POLISHED = 0.005;

    private final Curvature curvature;
    private final Fit trial;
    private final Fit split;
    private final double[] gradient;
    private final double[] steps;

    Refiner(ArrayGeometry geometry, Observation observation, int maxWaves) {
        curvature = new Curvature(geometry.sensors(), maxWaves);
        trial = new Fit(geometry, observation, maxWaves);
        split = new Fit(geometry, observation, maxWaves);
        gradient = new double[maxWaves];
        steps = new double[maxWaves];
    }

    /** Well enough to judge the waves. */
    void settle(Fit fit) {
        refine(fit, SETTLED, SETTLING_STEPS);
    }

    /** Well enough to report them. */
    void polish(Fit fit) {
        refine(fit, POLISHED, POLISHING_STEPS);
    }

    /** Starts each close pair again from further apart, and keeps what fits no worse. */
    void separate(Fit fit) {
        double beamwidth = fit.geometry.beamwidth();
        for (int wave = 1; wave < fit.count(); wave++) {
            for (int other = fit.anchored(); other < wave; other++) {
                if (Math.abs(fit.gap(other, wave)) < CLOSE_BEAMWIDTHS * beamwidth
                        && split(fit, other, wave, SPLIT_BEAMWIDTHS)) {
                    keepSplitIfNoWorse(fit);
                }
            }
        }
    }

    /** Sets two waves this far apart, whatever it does to the likelihood. */
    void widen(Fit fit, int first, int second, double beamwidths) {
        if (split(fit, first, second, beamwidths)) {
            fit.set(split);
        }
    }

    private boolean split(Fit fit, int first, int second, double beamwidths) {
        double gap = fit.gap(first, second);
        Arrays.fill(steps, 0);
        steps[second] = (Math.copySign(beamwidths * fit.geometry.beamwidth(), gap) - gap) / 2;
        steps[first] = -steps[second];
        return split.setMoved(fit, steps, 1);
    }

    private void keepSplitIfNoWorse(Fit fit) {
        settle(split);
        double noise = fit.lowNoise();
        double loss = fit.modes.likelihood(noise) - split.modes.likelihood(noise);
        if (loss < SETTLED * noise / fit.observation.snapshots()) {
            fit.set(split);
        }
    }

    private void refine(Fit fit, double logLikelihood, int maxSteps) {
        for (int step = 0; step < maxSteps; step++) {
            double noise = fit.lowNoise();
            double worthwhile = logLikelihood * fit.rest() / fit.observation.snapshots();
            if (planStep(fit, noise) < worthwhile || takeStep(fit, noise) < worthwhile) {
                return;
            }
        }
    }

    /** Returns the gain that the step promises. */
    private double planStep(Fit fit, double noise) {
        if (!curvature.measure(fit, noise)) {
            return 0;
        }
        for (int wave = 0; wave < fit.count(); wave++) {
            gradient[wave] = wave < fit.anchored() ? 0 : curvature.gradient(wave);
        }
        double promised = 0;
        for (int wave = 0; wave < fit.count(); wave++) {
            steps[wave] = 0;
            for (int other = 0; other < fit.count(); other++) {
                steps[wave] += curvature.inverse.re(other, wave) * gradient[other];
            }
            promised += steps[wave] * gradient[wave];
        }
        return promised;
    }

    /** Returns the gain. */
    private double takeStep(Fit fit, double noise) {
        double scale = 1;
        for (int wave = 0; wave < fit.count(); wave++) {
            scale = Math.min(scale, MAX_STEP_BEAMWIDTHS * fit.geometry.beamwidth() / Math.abs(steps[wave]));
        }
        double before = fit.modes.likelihood(noise);
        for (int halving = 0; halving <= MAX_HALVINGS; halving++, scale /= 2) {
            double gain = trial.setMoved(fit, steps, scale) ? trial.modes.likelihood(noise) - before : 0;
            if (gain > 0) {
                fit.set(trial);
                return gain;
            }
        }
        return 0;
    }
}
