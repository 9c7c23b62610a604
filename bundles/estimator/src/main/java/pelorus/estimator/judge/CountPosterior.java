package pelorus.estimator.judge;

import java.util.Arrays;
import java.util.List;
import pelorus.estimator.array.SourceLimits;

/** Gathers a judge's probabilities into the posterior that is reported. For one thread. */
public final class CountPosterior {
    private final boolean counting;
    private final double[] sums;
    private int mostSeparable;

    public CountPosterior(SourceLimits limits) {
        counting = limits.known().isEmpty();
        sums = new double[limits.max() + 1];
    }

    /** Starts on a frame with this many live sensors. */
    public CountPosterior begin(int sensors) {
        Arrays.fill(sums, Double.MIN_NORMAL);
        mostSeparable = Math.max(0, sensors - 1);
        return this;
    }

    /**
     * Adds the probability of a true count. The user's limit stands for that many or more. But with more sources than
     * the array can separate, every count that it could give is wrong, so none is favoured.
     */
    public CountPosterior add(int count, double probability) {
        int last = sums.length - 1;
        if (count <= mostSeparable || last < mostSeparable) {
            sums[Math.max(0, Math.min(count, last))] += probability;
        } else {
            for (int possible = 0; possible <= mostSeparable; possible++) {
                sums[possible] += probability / (mostSeparable + 1);
            }
        }
        return this;
    }

    /**
     * From count 0 on; empty if the user gave the count. It peaks at the reported count, whose probability stays as it
     * is: what another count has beyond that passes to the next one further out.
     */
    public List<Double> values(int reported) {
        for (int step = -1; step <= 1; step += 2) {
            double excess = 0;
            for (int count = reported + step; count >= 0 && count < sums.length; count += step) {
                double wanted = sums[count] + excess;
                sums[count] = Math.min(wanted, sums[reported]);
                excess = wanted - sums[count];
            }
        }
        double total = 0;
        for (double sum : sums) {
            total += sum;
        }
        Double[] shares = new Double[counting ? sums.length : 0];
        for (int count = 0; count < shares.length; count++) {
            shares[count] = sums[count] / total;
        }
        return List.of(shares);
    }
}
