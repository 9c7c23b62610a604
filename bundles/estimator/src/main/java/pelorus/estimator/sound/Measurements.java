package pelorus.estimator.sound;

/** What the judge sees of one window. A row is valid until the next of its kind is asked for. */
public interface Measurements {
    /** At least one. */
    int candidates();

    float[] features(int candidate);

    /** How a candidate stands to another, and what that one is like. */
    float[] relation(int candidate, int other);
}
