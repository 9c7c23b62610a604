package pelorus.estimator.evidence;

import java.util.List;

/** Turns the log scores of the counts 0, 1, 2… into a choice and its probabilities. */
public final class Posterior {
    /** Boxed once, since most counts of most frames are this unlikely. */
    private static final Double IMPOSSIBLE = 0.0;

    private Posterior() {}

    /** The count with the highest of the first {@code counts} scores; the smaller one in a tie. */
    public static int best(double[] logScores, int counts) {
        int best = 0;
        for (int count = 1; count < counts; count++) {
            if (logScores[count] > logScores[best]) {
                best = count;
            }
        }
        return best;
    }

    /** The softmax of the first {@code counts} scores, of which at least one must be finite. */
    public static List<Double> of(double[] logScores, int counts) {
        double top = logScores[best(logScores, counts)];
        double sum = 0;
        for (int count = 0; count < counts; count++) {
            sum += Math.exp(logScores[count] - top);
        }
        Double[] probabilities = new Double[counts];
        for (int count = 0; count < counts; count++) {
            double probability = Math.exp(logScores[count] - top) / sum;
            probabilities[count] = probability == 0 ? IMPOSSIBLE : Double.valueOf(probability);
        }
        return List.of(probabilities);
    }
}
