package pelorus.lab.training;

import pelorus.estimator.judge.Network;

/** A negative log likelihood, given by its derivatives. Fitting to one makes the outputs honest probabilities. */
@FunctionalInterface
public interface Loss {
    /** Each output is the log odds of its target, which is 0 or 1. A target that is not a number is left out. */
    Loss LOGISTIC = (outputs, target) -> {
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = Float.isNaN(target[i]) ? 0 : (float) Network.logistic(outputs[i]) - target[i];
        }
    };

    /** The outputs are the log probabilities of classes, up to a constant, and the target is the true class. */
    Loss SOFTMAX = (outputs, target) -> {
        Network.softmax(outputs, outputs.length);
        outputs[(int) target[0]] -= 1;
    };

    /**
     * Each output is the log of the bound that the size of its target, an error, stays within 95% of the time: two
     * standard errors. This is quantile regression, so it holds whatever the errors' distribution.
     */
    Loss BOUND_95 = (outputs, target) -> {
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = Math.abs(target[i]) > Math.exp(outputs[i]) ? -0.95f : 0.05f;
        }
    };

    /** Replaces each output with the derivative of the loss by it. */
    void differentiate(float[] outputs, float[] target);
}
