package pelorus.estimator.auto;

import pelorus.estimator.judge.FeatureRow;

/** One plane wave of a {@link Hypothesis}. Instances are reused from frame to frame. */
public final class FittedWave {
    final FeatureRow features = new FeatureRow(WaveFeatures.COUNT);

    /** Its index in the fit. */
    int index;

    double cosine;

    /** The standard error of the cosine, as far as the noise and the measured errors of the array explain it. */
    double deviation;

    /** At one sensor, in the observation's scale. */
    double power;

    /** By how much its significance exceeds the threshold of the false-alarm rate. */
    double margin;

    /** Whether it has taken in a neighbour that lay within the resolution. */
    boolean merged;

    /** False if noise explains it, or if the user's settings rule it out. */
    boolean eligible;

    /** The judge's log odds that it is a source. */
    double logOdds;

    public double cosine() {
        return cosine;
    }

    public double deviation() {
        return deviation;
    }

    /** Whether it is left to the judge to call it a source. */
    public boolean isEligible() {
        return eligible;
    }

    /** Whether the judge has. */
    public boolean isSource() {
        return eligible && logOdds > 0;
    }

    /** What the judge sees of it, of its fit and of the frame. */
    public float[] features() {
        return features.values();
    }
}
