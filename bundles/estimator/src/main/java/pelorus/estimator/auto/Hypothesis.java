package pelorus.estimator.auto;

import java.util.ArrayList;
import java.util.List;
import pelorus.estimator.judge.FeatureRow;

/** One explanation of a frame: so many plane waves, on the channels as they came or equalised. Instances are reused. */
public final class Hypothesis {
    static final int RIVALS = 5;

    /** Strongest first. */
    final List<FittedWave> waves = new ArrayList<>();

    /** The fit's directions, before any were merged. */
    final double[] cosines;

    /** The measures of the fit as a whole. */
    final FeatureRow measures = new FeatureRow(FitFeatures.COUNT);

    /** The few of them that are shown beside its rivals. */
    final FeatureRow summary = new FeatureRow(FitFeatures.SUMMARY_COUNT);

    /** What the judge chooses by. */
    final FeatureRow features = new FeatureRow(HypothesisJudge.CHOICE_FEATURES);

    private final List<FittedWave> pool = new ArrayList<>();

    boolean equalised;

    /** Whether its newest wave passed the test against noise. If not, it serves only to judge the one before. */
    boolean admissible;

    /** Per sensor, in the observation's scale. */
    double noise;

    /** The mean square of a sensor's relative error, as far as the fit proves one. */
    double arrayError;

    /** Whether it explains the strongest signal, but for errors of the array within the tolerance. */
    boolean adequate;

    /** Whether two of its waves have signals of their own and lie within the resolution. */
    boolean unresolved;

    /** The judge's log odds that its sources are the true ones. */
    double right;

    /** Those that they are, and that no other hypothesis places them much better. */
    double best;

    Hypothesis(int maxWaves) {
        cosines = new double[maxWaves];
    }

    public List<FittedWave> waves() {
        return waves;
    }

    public boolean isAdmissible() {
        return admissible;
    }

    public boolean showsArrayError() {
        return arrayError > 0;
    }

    /** What the judge chooses by, once it has seen the waves. */
    public float[] features() {
        return features.values();
    }

    /** How many of its waves are sources, whether in the sector or not. */
    public int sources() {
        int sources = 0;
        for (int wave = 0; wave < waves.size(); wave++) {
            sources += waves.get(wave).isSource() ? 1 : 0;
        }
        return sources;
    }

    /** The fits that the judge sees beside each one, from 0 to {@link #RIVALS} less one. */
    static Hypothesis rival(List<Hypothesis> all, int index, int which) {
        return switch (which) {
            case 0 -> neighbour(all, index, -1);
            case 1 -> neighbour(all, index, 1);
            case 2 -> counterpart(all, index);
            case 3 -> fullest(all);
            default -> simplest(all);
        };
    }

    /** The fit with one wave more or fewer on the same channels, or else the fit itself. */
    static Hypothesis neighbour(List<Hypothesis> all, int index, int step) {
        Hypothesis other = all.get(Math.max(0, Math.min(all.size() - 1, index + step)));
        return other.equalised == all.get(index).equalised ? other : all.get(index);
    }

    /** The fit on the other reading of the channels that is nearest in its number of waves, or else the fit itself. */
    private static Hypothesis counterpart(List<Hypothesis> all, int index) {
        Hypothesis own = all.get(index);
        Hypothesis nearest = own;
        for (int at = 0; at < all.size(); at++) {
            Hypothesis other = all.get(at);
            nearest = other.equalised != own.equalised && other.waves.size() <= own.waves.size() ? other : nearest;
        }
        return nearest;
    }

    /** The admissible fit with the most waves, on the channels as they came if those were searched. */
    private static Hypothesis fullest(List<Hypothesis> all) {
        int index = all.size() - 1;
        while (!all.get(index).admissible) {
            index--;
        }
        return all.get(index);
    }

    /** The adequate fit with the fewest waves, or else the fullest. */
    private static Hypothesis simplest(List<Hypothesis> all) {
        Hypothesis simplest = fullest(all);
        for (int index = all.size() - 1; index >= 0; index--) {
            Hypothesis other = all.get(index);
            simplest = other.adequate && other.waves.size() < simplest.waves.size() ? other : simplest;
        }
        return simplest;
    }

    FittedWave addWave() {
        if (pool.size() == waves.size()) {
            pool.add(new FittedWave());
        }
        FittedWave wave = pool.get(waves.size());
        wave.index = waves.size();
        waves.add(wave);
        return wave;
    }
}
