package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.estimator.network.FeatureTable;
import pelorus.numerics.kernel.PlainKernel;

/**
 * The directions that some voting patches agree on. Direct sound sets in across many cells at once, and from one
 * direction. Reverberation rises in each cell by chance, and from anywhere.
 */
final class Consensus {
    /** A patch adds s / (this + 1 − s) to a direction that explains the share s of it, so a close fit counts most. */
    private static final float SLACK = 0.2f;

    /** Keeps the ratios finite while nothing has voted. */
    private static final float LEAST = 0.05f;

    /** For each direction, 0 at the scores' mean and 1 at their peak, as of the last {@link #measure}. */
    final float[] relative;

    private final String name;
    private final float[] scores;
    private float mean;

    /** The name begins those of its features. */
    Consensus(String name, int points) {
        this.name = name + ".";
        scores = new float[points];
        relative = new float[points];
    }

    void clear() {
        Arrays.fill(scores, 0);
    }

    void add(float[] shares, float weight) {
        for (int point = 0; point < scores.length; point++) {
            scores[point] += weight * shares[point] / (SLACK + Math.abs(1 - shares[point]));
        }
    }

    /** Adds the scores of another, and keeps a share of the sum. */
    void follow(Consensus other, float kept) {
        PlainKernel.addRow(other.scores, 1, scores);
        PlainKernel.scale(scores, kept);
    }

    void measure() {
        float highest = 0;
        float sum = 0;
        for (float score : scores) {
            highest = score > highest ? score : highest;
            sum += score;
        }
        mean = sum / scores.length;
        float scale = 1 / (highest - mean + LEAST);
        for (int point = 0; point < scores.length; point++) {
            relative[point] = (scores[point] - mean) * scale;
        }
    }

    void addFeatures(int point, FeatureTable table) {
        table.add(name, "relative", relative[point])
                .add(name, "overMean", Math.log((scores[point] + LEAST) / (mean + LEAST)));
    }
}
