package pelorus.estimator.sound;

/** A direction that may hold a source. Instances are reused from frame to frame. */
final class SoundCandidate {
    double cosine;
    /** The standard error of the cosine. */
    double error;
    /** The log odds that it is a source: its log Bayes factor less what the false-alarm rate asks for. */
    double logOdds;

    /** Whether it is heard mostly where the level comes and goes. */
    boolean fluctuating;

    /** Its index in the last fit, once it is reported. */
    int wave;

    void set(double newCosine, double newError, double newLogOdds) {
        cosine = newCosine;
        error = newError;
        logOdds = newLogOdds;
    }

    boolean isSource() {
        return logOdds > 0;
    }
}
