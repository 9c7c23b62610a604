package pelorus.lab.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The paper's error of the amplitudes. In each bin, F(φ) is the power of all sources up to the angle φ; the error is
 * the root of ∫ (F − F̂)² dφ, averaged over the bins. It needs no pairing of true and found sources.
 *
 * <p>The three integrals are kept apart, so that the amplitudes can be scaled afterwards.
 */
record CumulativeError(double truthSquared, double product, double estimateSquared) {
    private static final double END_DEG = 180;

    private record Step(double angleDeg, boolean estimated, int source) {}

    /** The powers have a row of bins for each angle. */
    static CumulativeError of(
            double[] trueDeg, float[][] truePowers, double[] foundDeg, float[][] foundPowers, int bins) {
        List<Step> steps = new ArrayList<>();
        for (int source = 0; source < trueDeg.length; source++) {
            steps.add(new Step(trueDeg[source], false, source));
        }
        for (int source = 0; source < foundDeg.length; source++) {
            steps.add(new Step(foundDeg[source], true, source));
        }
        steps.sort(Comparator.comparingDouble(Step::angleDeg));
        double[] truth = new double[bins];
        double[] estimate = new double[bins];
        double truthSquared = 0;
        double product = 0;
        double estimateSquared = 0;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            double[] rising = step.estimated() ? estimate : truth;
            float[] powers = (step.estimated() ? foundPowers : truePowers)[step.source()];
            double weight = ((i + 1 < steps.size() ? steps.get(i + 1).angleDeg() : END_DEG) - step.angleDeg()) / bins;
            for (int bin = 0; bin < bins; bin++) {
                rising[bin] += powers[bin];
                truthSquared += weight * truth[bin] * truth[bin];
                product += weight * truth[bin] * estimate[bin];
                estimateSquared += weight * estimate[bin] * estimate[bin];
            }
        }
        return new CumulativeError(truthSquared, product, estimateSquared);
    }

    /** With the estimated amplitudes times a factor: 1 for A₀, and 1 − τ̄ for Ā. */
    double rmse(double factor) {
        double power = factor * factor;
        return Math.sqrt(Math.max(0, truthSquared - 2 * power * product + power * power * estimateSquared));
    }
}
