package pelorus.estimator.sound;

/** One patch, and the direction that it votes for. It is filled anew once it is forgotten. */
final class Vote {
    /** The share of a patch that even its own direction leaves unexplained. */
    private static final float MISFIT = 0.03f;

    /** Of u uᴴ, over the patch's whitened energy. */
    final float[] sums;

    int cell;
    long segment;

    /** In the input's scale. */
    double energy;

    /** As {@link PatchLevels#lead}. */
    float lead;

    /** The direction, the share of the patch that it explains, and the probability that a source is there. */
    int point;

    float share;
    float probability;

    /** The share of its weight that is left, which is 1 within the latest frame. */
    float age;

    /** From 0 if an accepted source explains it as well as its own direction does, to 1. */
    float unexplained;

    Vote(int terms) {
        sums = new float[terms];
    }

    static long bytes(int terms) {
        return 76 + (long) Float.BYTES * terms;
    }

    float misfit() {
        return 1 + MISFIT - share;
    }

    /** From 0 to 1, for a wave whose factors give its share as a dot product with the sums. */
    float explained(float[][] waves) {
        float[] factors = waves[cell];
        float other = 0;
        for (int term = 0; term < factors.length; term++) {
            other += factors[term] * sums[term];
        }
        float ratio = misfit() / (1 + MISFIT - (other < share ? other : share));
        return ratio * ratio * ratio * ratio;
    }
}
