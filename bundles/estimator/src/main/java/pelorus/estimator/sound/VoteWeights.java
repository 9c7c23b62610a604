package pelorus.estimator.sound;

import pelorus.estimator.network.FeatureTable;
import pelorus.estimator.network.Network;
import pelorus.numerics.kernel.Kernel;

/** Says how likely it is that a patch has voted for a source. */
@FunctionalInterface
public interface VoteWeights {
    /** For the one row of a patch's features, and the direction that it votes for. */
    double probability(FeatureTable patch, double[] direction);

    static VoteWeights of(Network network, Kernel kernel) {
        return (patch, direction) -> {
            network.apply(kernel, FeatureTable.NONE, patch);
            return Network.logistic(network.output(0, 0));
        };
    }
}
