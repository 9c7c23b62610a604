package pelorus.estimator.sound;

import java.util.stream.IntStream;
import pelorus.estimator.judge.FeatureRow;
import pelorus.estimator.judge.Network;

/** Orders a window's candidates by the first network's odds, and lays out what the second needs to count them. */
public final class CandidateRanking {
    /** The first network's outputs, as log odds: the candidate is a source that is heard in the latest frame. */
    public static final int SOURCE = 0;
    /** It is two sources that no search could part. */
    public static final int MERGED = 1;
    /** The sound is one signal whose signature fits no direction. */
    public static final int MISFIT = 2;

    /** It is so near that its wave front is curved. */
    public static final int NEAR = 3;

    public static final int OUTPUTS = 4;

    private static final int NEIGHBOURS = 4;
    /** The log odds of a candidate before the first, and less those of one after the last. */
    private static final float CERTAIN = 12;
    /** Where a relation has the two candidates' distance, and how far the one repeats the other. */
    private static final int GAP = 0;

    private static final int FOLLOWS = Candidates.RELATION_FEATURES;
    private static final int RIVALS_FEATURES = 2 * SoundAnalysis.RELATION_FEATURES;
    private static final int HEAD_FEATURES = SoundAnalysis.WINDOW_FEATURES + SoundAnalysis.SUMMARY_FEATURES;

    private final Measurements window;
    private final float[][] logOdds;
    private final int[] order;
    private final int[] everyone;
    private final FeatureRow candidateRow = new FeatureRow(SoundAnalysis.FEATURES + RIVALS_FEATURES);
    private final FeatureRow row = new FeatureRow(HEAD_FEATURES + RIVALS_FEATURES + 2 * NEIGHBOURS + 6);
    private int size;

    public CandidateRanking(Measurements window, int capacity) {
        this.window = window;
        logOdds = new float[capacity][OUTPUTS];
        order = new int[capacity];
        everyone = IntStream.range(0, capacity).toArray();
    }

    /** What the first network sees of a candidate. */
    public float[] candidateFeatures(int candidate) {
        candidateRow.clear().add(window.features(candidate), SoundAnalysis.FEATURES);
        addRivals(candidate, everyone, window.candidates(), candidateRow);
        return candidateRow.values();
    }

    /** Of some others, the nearest, which it may be a part of, and the one that it is likeliest to be an echo of. */
    private void addRivals(int candidate, int[] others, int count, FeatureRow features) {
        int nearest = -1;
        int original = -1;
        float gap = Float.POSITIVE_INFINITY;
        float follows = Float.NEGATIVE_INFINITY;
        for (int index = 0; index < count; index++) {
            if (others[index] != candidate) {
                float[] relation = window.relation(candidate, others[index]);
                nearest = relation[GAP] < gap ? others[index] : nearest;
                gap = Math.min(gap, relation[GAP]);
                original = relation[FOLLOWS] > follows ? others[index] : original;
                follows = relation[FOLLOWS] > follows ? relation[FOLLOWS] : follows;
            }
        }
        addRelation(candidate, nearest, features);
        addRelation(candidate, original, features);
    }

    private void addRelation(int candidate, int other, FeatureRow features) {
        if (other < 0) {
            features.addMissing(SoundAnalysis.RELATION_FEATURES);
        } else {
            features.add(window.relation(candidate, other), SoundAnalysis.RELATION_FEATURES);
        }
    }

    public void rank(Network network) {
        size = window.candidates();
        for (int k = 0; k < size; k++) {
            System.arraycopy(network.apply(candidateFeatures(k)), 0, logOdds[k], 0, OUTPUTS);
            int at = k;
            for (; at > 0 && logOdds[order[at - 1]][SOURCE] < logOdds[k][SOURCE]; at--) {
                order[at] = order[at - 1];
            }
            order[at] = k;
        }
    }

    public int size() {
        return size;
    }

    /** The candidate of a rank, from 0 for the likeliest. */
    public int candidate(int rank) {
        return order[rank];
    }

    public float logOdds(int rank, int output) {
        return logOdds[order[rank]][output];
    }

    /** From these the second network gives the odds that there are more sources than a count, if there are as many. */
    public float[] countFeatures(int count) {
        if (count < size) {
            row.clear().add(window.features(order[count]), HEAD_FEATURES);
            addRivals(order[count], order, count, row);
        } else {
            row.clear().add(window.features(0), SoundAnalysis.WINDOW_FEATURES);
            row.addMissing(SoundAnalysis.SUMMARY_FEATURES + RIVALS_FEATURES);
        }
        for (int rank = count - 1; rank < count - 1 + NEIGHBOURS; rank++) {
            double odds = rank < 0 ? CERTAIN : rank < size ? logOdds(rank, SOURCE) : -CERTAIN;
            row.add(odds);
            row.add(Network.logistic(odds));
        }
        double missing = 0;
        double further = 0;
        double merged = 0;
        for (int rank = 0; rank < size; rank++) {
            double probability = Network.logistic(logOdds(rank, SOURCE));
            missing += rank < count ? 1 - probability : 0;
            further += rank < count ? 0 : probability;
            merged += rank < count ? Network.logistic(logOdds(rank, MERGED)) : 0;
        }
        row.add(count == 0);
        row.addLog(1 + count);
        row.add(missing);
        row.addLog(further + 1e-4);
        row.addLog(merged + 1e-4);
        row.add(Network.logistic(logOdds(0, MISFIT)));
        return row.values();
    }
}
