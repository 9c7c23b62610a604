package pelorus.estimator.auto;

import java.util.List;
import pelorus.estimator.judge.FeatureRow;
import pelorus.estimator.judge.Network;
import pelorus.estimator.judge.Weights;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.Kernels;

/**
 * The fitted part of {@code auto} for narrowband input: four small networks, each trained on what the ones before it
 * decide. Training takes the steps one at a time. For one thread.
 */
public final class HypothesisJudge {
    /** Raise it whenever a feature changes, so that weights that were fitted to the old ones are refused. */
    public static final int FEATURE_VERSION = 1;

    /** The outputs of the network that chooses: whether a hypothesis is right, and whether it is the most accurate. */
    public static final int CHOICE_OUTPUTS = 2;

    /** The furthest that the true count is thought to lie from the chosen one. */
    public static final int MOST_OFFSET = 3;

    private static final int WAVES = 0;
    private static final int CHOICE = 1;
    private static final int COUNT = 2;
    private static final int ERRORS = 3;

    private static final int VERDICT_COUNT = 4;

    static final int CHOICE_FEATURES =
            FitFeatures.COUNT + VERDICT_COUNT + 2 + Hypothesis.RIVALS * (FitFeatures.SUMMARY_COUNT + VERDICT_COUNT);

    /** Beyond these log odds, nothing is to be learnt from their size. */
    private static final double SURE = 12;

    private final Weights weights;
    private final Kernel kernel = Kernels.forThisMachine();
    private final FeatureRow countFeatures = new FeatureRow(2 * FitFeatures.SUMMARY_COUNT + VERDICT_COUNT + 6);

    /** The networks are those for the waves, the choice, the count and the bearings' errors. */
    public HypothesisJudge(Weights weights) {
        this.weights = weights;
    }

    public static Weights shippedWeights() {
        return Weights.shipped("iq.weights", FEATURE_VERSION);
    }

    /** Gives each wave its odds of being a source, and each hypothesis the features that follow from them. */
    public void judgeWaves(List<Hypothesis> hypotheses) {
        for (int index = 0; index < hypotheses.size(); index++) {
            Hypothesis hypothesis = hypotheses.get(index);
            for (int rank = 0; rank < hypothesis.waves.size(); rank++) {
                FittedWave wave = hypothesis.waves.get(rank);
                wave.logOdds = wave.eligible && hypothesis.admissible ? apply(WAVES, wave.features())[0] : -SURE;
            }
        }
        for (int index = 0; index < hypotheses.size(); index++) {
            Hypothesis hypothesis = hypotheses.get(index);
            FeatureRow row = hypothesis.features.clear().add(hypothesis.measures);
            addVerdicts(hypothesis, 0, row);
            addDissent(hypotheses, hypothesis, row);
            for (int which = 0; which < Hypothesis.RIVALS; which++) {
                Hypothesis rival = Hypothesis.rival(hypotheses, index, which);
                addVerdicts(rival, hypothesis.sources(), row.add(rival.summary));
            }
        }
    }

    /** The hypothesis that is most likely right; or the most accurate of those that agree with it on the count. */
    public Hypothesis choose(List<Hypothesis> hypotheses) {
        Hypothesis chosen = hypotheses.get(0);
        for (int index = 0; index < hypotheses.size(); index++) {
            Hypothesis hypothesis = hypotheses.get(index);
            hypothesis.right = Double.NEGATIVE_INFINITY;
            hypothesis.best = Double.NEGATIVE_INFINITY;
            if (hypothesis.admissible) {
                float[] outputs = apply(CHOICE, hypothesis.features());
                hypothesis.right = outputs[0];
                hypothesis.best = outputs[1];
            }
            chosen = hypothesis.right > chosen.right ? hypothesis : chosen;
        }
        for (int index = 0; index < hypotheses.size(); index++) {
            Hypothesis other = hypotheses.get(index);
            chosen = other.sources() == chosen.sources() && merit(other) > merit(chosen) ? other : chosen;
        }
        return chosen;
    }

    /** What the count is judged by: the chosen hypothesis, and its best rivals with fewer and with more sources. */
    public float[] countFeatures(List<Hypothesis> hypotheses, Hypothesis chosen) {
        double fewer = -SURE;
        double same = -SURE;
        double more = -SURE;
        for (int index = 0; index < hypotheses.size(); index++) {
            Hypothesis rival = hypotheses.get(index);
            int surplus = rival.sources() - chosen.sources();
            fewer = surplus < 0 ? Math.max(fewer, rival.right) : fewer;
            same = surplus == 0 ? Math.max(same, rival.right) : same;
            more = surplus > 0 ? Math.max(more, rival.right) : more;
        }
        addVerdicts(chosen, 0, countFeatures.clear());
        return countFeatures
                .add(chosen.summary)
                .add(Hypothesis.neighbour(hypotheses, hypotheses.indexOf(chosen), 1).summary)
                .add(fewer)
                .add(same)
                .add(more)
                .add(chosen.measures.get(FitFeatures.SENSORS))
                .add(chosen.measures.get(FitFeatures.SENSORS + 1))
                .add(chosen.sources() == 0)
                .values();
    }

    /** The probability of the true count lying so far from the chosen one, from {@link #MOST_OFFSET} below it upwards. */
    public float[] countProbabilities(List<Hypothesis> hypotheses, Hypothesis chosen) {
        float[] outputs = apply(COUNT, countFeatures(hypotheses, chosen));
        Network.softmax(outputs, outputs.length);
        return outputs;
    }

    /**
     * Makes each wave's standard error half of what its error stays within 95% of the time. Call it once. A fit that
     * shows no error of the array keeps its Cramér-Rao bounds.
     */
    public void widenErrors(Hypothesis chosen) {
        for (int rank = 0; rank < chosen.waves.size() && chosen.showsArrayError(); rank++) {
            FittedWave wave = chosen.waves.get(rank);
            wave.deviation *= Math.exp(apply(ERRORS, wave.features())[0]) / 2;
        }
    }

    private float[] apply(int network, float[] features) {
        return weights.networks().get(network).apply(kernel, features);
    }

    private static double merit(Hypothesis hypothesis) {
        return Network.logistic(hypothesis.right) + Network.logistic(hypothesis.best);
    }

    /** How many fits have more sources than this one, and how many have fewer though they have the waves for it. */
    private static void addDissent(List<Hypothesis> hypotheses, Hypothesis own, FeatureRow row) {
        int more = 0;
        int fewer = 0;
        for (int index = 0; index < hypotheses.size(); index++) {
            Hypothesis other = hypotheses.get(index);
            if (other.admissible && other.waves.size() >= own.sources()) {
                more += other.sources() > own.sources() ? 1 : 0;
                fewer += other.sources() < own.sources() ? 1 : 0;
            }
        }
        row.addCompressed(more).addCompressed(fewer);
    }

    private static void addVerdicts(Hypothesis hypothesis, int baseCount, FeatureRow row) {
        double leastAccepted = SURE;
        double mostRejected = -SURE;
        double doubt = 0;
        for (int rank = 0; rank < hypothesis.waves.size(); rank++) {
            double logOdds = hypothesis.waves.get(rank).logOdds;
            leastAccepted = logOdds > 0 ? Math.min(leastAccepted, logOdds) : leastAccepted;
            mostRejected = logOdds > 0 ? mostRejected : Math.max(mostRejected, logOdds);
            doubt += Network.logistic(-Math.abs(logOdds));
        }
        row.add(hypothesis.sources() - baseCount)
                .add(leastAccepted)
                .add(mostRejected)
                .add(doubt);
    }
}
