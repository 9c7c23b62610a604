package pelorus.lab.training;

import pelorus.estimator.network.Network;
import pelorus.estimator.search.SourceMeasures;

/** A negative log likelihood, given by its derivatives. Fitting to one makes the outputs honest probabilities. */
@FunctionalInterface
interface Loss {
    /** The one output is the log odds of a target from 0 to 1. */
    Loss VOTES = (outputs, targets) -> outputs[0][0] = (float) Network.logistic(outputs[0][0]) - targets[0][0];

    /**
     * A bound's output is the log of what the size of its target, an error, stays within 95% of the time. That is quantile
     * regression, so it holds whatever the errors' distribution. The others are log odds. A target of NaN is left out.
     */
    Loss BEARINGS = (outputs, targets) -> {
        for (int row = 0; row < targets.length; row++) {
            for (int i = 0; i < SourceMeasures.OUTPUTS; i++) {
                double slope = i > SourceMeasures.PROPOSED_BOUND
                        ? (Network.logistic(outputs[row][i]) - targets[row][i]) / 2
                        : Math.abs(targets[row][i]) > Math.exp(outputs[row][i]) ? -0.95 : 0.05;
                outputs[row][i] = Float.isNaN(targets[row][i]) ? 0 : (float) slope;
            }
        }
    };

    /**
     * −log Σ t p, over the choices of a {@link SourceSearch}, where t says from 0 to 1 how right a choice is. A candidate's
     * target is its t and its evidence. That of the last row is the t of a source elsewhere, and the t of stopping.
     */
    Loss COUNT = (outputs, targets) -> {
        int last = targets.length - 1;
        double top = 0;
        for (int row = 0; row <= last; row++) {
            outputs[row][0] = row < last ? outputs[row][0] + targets[row][1] : outputs[row][1];
            top = Math.max(top, outputs[row][0]);
        }
        double sum = Math.exp(-top);
        double right = sum * targets[last][1] + Double.MIN_NORMAL;
        for (int row = 0; row <= last; row++) {
            outputs[row][0] = (float) Math.exp(outputs[row][0] - top);
            sum += outputs[row][0];
            right += outputs[row][0] * targets[row][0];
        }
        for (int row = 0; row <= last; row++) {
            float slope = (float) (outputs[row][0] * (1 / sum - targets[row][0] / right));
            outputs[row][0] = row < last ? slope : 0;
            outputs[row][1] = row < last ? 0 : slope;
        }
    };

    /** Replaces each output with the derivative of the loss by it. */
    void differentiate(float[][] outputs, float[][] targets);
}
