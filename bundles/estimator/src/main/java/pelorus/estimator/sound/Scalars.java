package pelorus.estimator.sound;

/** Small functions of real numbers. */
final class Scalars {
    private Scalars() {}

    static double square(double value) {
        return value * value;
    }

    static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }
}
