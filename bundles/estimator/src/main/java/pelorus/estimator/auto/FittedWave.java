package pelorus.estimator.auto;

/** A fitted wave on its way to being reported. Instances are reused from frame to frame. */
final class FittedWave {
    /** Its index in the fit. */
    int wave;

    double cosine;

    /** The standard error of the cosine. */
    double deviation;

    /** At one sensor, in the observation's scale. */
    double power;

    double score;
    double peakHz;
    boolean inSector;

    /** False for an echo, for part of another candidate, and for what lies outside the sector or the dynamic range. */
    boolean reported;
}
