package pelorus.estimator.auto;

import java.util.Arrays;

/** Moves all of a fit's waves together to the maximum of their likelihood, by Fisher's scoring with step halving. */
final class Refiner {
    private static final int MAX_STEPS = 16;
    private static final int MAX_HALVINGS = 6;
    private static final double MAX_STEP_BEAMWIDTHS = 0.5;

    /** Two waves this close may be stuck on the saddle where they coincide. */
    private static final double CLOSE_BEAMWIDTHS = 0.3;

    /** The log likelihood of a tenth of a standard error. */
    private static final double CONVERGED = 0.005;

    private static final double ROUNDING = 4 * Math.ulp(1f);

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

    void refine(Fit fit) {
        for (int step = 0; step < MAX_STEPS; step++) {
            double noise = fit.lowNoise();
            // What the fit leaves beside white noise disturbs the directions however long the frame is.
            double unexplained =
                    Math.max(fit.rest() - fit.observation().subspace.meanFrom(fit.count()), 0);
            double worthwhile = CONVERGED * (fit.rest() / fit.observation().snapshots() + unexplained);
            if (planStep(fit, noise) < worthwhile || !takeStep(fit, noise)) {
                return;
            }
        }
    }

    /** Starts each close pair again from a beamwidth apart, and keeps what fits as well. */
    void separate(Fit fit) {
        for (int second = 1; second < fit.count(); second++) {
            for (int first = 0; first < second; first++) {
                if (Math.abs(fit.gap(first, second)) < CLOSE_BEAMWIDTHS * fit.geometry.beamwidth()
                        && split(fit, first, second, fit.geometry.beamwidth())) {
                    refine(split);
                    double noise = fit.lowNoise();
                    double loss = fit.modes.likelihood(noise) - split.modes.likelihood(noise);
                    if (loss < noise / fit.observation().snapshots()) {
                        fit.set(split);
                    }
                }
            }
        }
    }

    /**
     * Where the likelihood hardly depends on the gap between two sources, their waves may fall together, with huge
     * signals that cancel. This sets such a pair at the gap that two equal sources would need to give the same field.
     */
    void widenCollapsed(Fit fit, double resolution) {
        for (int second = 1; second < fit.count(); second++) {
            for (int first = 0; first < second; first++) {
                double noise = fit.rest();
                double gap = Math.abs(fit.gap(first, second));
                double own = fit.signalRe(first, first, noise);
                double other = fit.signalRe(second, second, noise);
                double cross = 2 * fit.crossPower(first, second, noise);
                double sum = own + other + cross;
                double even = gap * Math.sqrt((own + other - cross) / sum - Math.pow((own - other) / sum, 2));
                if (gap < resolution && even > resolution && split(fit, first, second, even)) {
                    fit.set(split);
                }
            }
        }
    }

    private boolean split(Fit fit, int first, int second, double newGap) {
        double gap = fit.gap(first, second);
        Arrays.fill(steps, 0);
        steps[second] = (Math.copySign(newGap, gap) - gap) / 2;
        steps[first] = -steps[second];
        return split.setMoved(fit, steps, 1);
    }

    /** Returns the gain that the step promises. */
    private double planStep(Fit fit, double noise) {
        if (!curvature.measure(fit, noise)) {
            return 0;
        }
        for (int wave = 0; wave < fit.count(); wave++) {
            gradient[wave] = curvature.gradient(wave);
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

    /** Returns false if no step helps. The last gains are smaller than rounding, so there the plan is trusted. */
    private boolean takeStep(Fit fit, double noise) {
        double scale = 1;
        for (int wave = 0; wave < fit.count(); wave++) {
            scale = Math.min(scale, MAX_STEP_BEAMWIDTHS * fit.geometry.beamwidth() / Math.abs(steps[wave]));
        }
        double least = fit.modes.likelihood(noise) - ROUNDING * fit.energy();
        for (int halving = 0; halving <= MAX_HALVINGS; halving++, scale /= 2) {
            if (trial.setMoved(fit, steps, scale) && trial.modes.likelihood(noise) > least) {
                fit.set(trial);
                return true;
            }
        }
        return false;
    }
}
