package pelorus.estimator.sound;

import java.util.Arrays;
import java.util.List;

/** The probability of each count, when each candidate is a source with its own odds. */
final class SoundPosterior {
    /** The prior chance that a frame without evidence holds a source too faint to leave any. */
    private static final double UNSEEN = 0.05;

    /** The chance that a room's clutter hides a source. */
    private static final double HIDDEN_IN_A_ROOM = 0.08;

    private final double[] probabilities;
    private final Double[] boxed;

    SoundPosterior(int maxSources) {
        probabilities = new double[maxSources + 1];
        boxed = new Double[maxSources + 1];
    }

    /** From candidates with the likeliest first, of which the first {@code count} are reported. */
    List<Double> of(SoundCandidates candidates, int count, double threshold, double reverberance) {
        Arrays.fill(probabilities, 0);
        probabilities[0] = 1;
        for (int index = 0; index < candidates.size(); index++) {
            // The threshold is far stricter than even odds of a source, so one just below it is not unlikely.
            double logOdds = candidates.get(index).logOdds;
            include(1 / (1 + Math.exp(logOdds > 0 ? -logOdds : -logOdds / 2)));
        }
        // Beside a source that barely shows, another as strong may well have been missed.
        include(count == 0 ? UNSEEN : 0.3 * Math.exp(-candidates.get(count - 1).logOdds / threshold));
        include(HIDDEN_IN_A_ROOM * reverberance);
        for (int index = 0; index < boxed.length; index++) {
            boxed[index] = probabilities[index];
        }
        return List.of(boxed);
    }

    private void include(double chance) {
        int last = probabilities.length - 1;
        for (int count = last - 1; count >= 0; count--) {
            probabilities[count + 1] += chance * probabilities[count];
            probabilities[count] *= 1 - chance;
        }
    }
}
