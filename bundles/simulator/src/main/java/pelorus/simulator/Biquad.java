package pelorus.simulator;

/** A second-order filter, by the bilinear transform. Frequencies are in cycles a sample. */
final class Biquad {
    private final double b0;
    private final double b1;
    private final double b2;
    private final double a1;
    private final double a2;
    private double state1;
    private double state2;

    /** The analogue filter (high s² + band s / q + low) / (s² + s / q + 1). */
    private Biquad(double frequency, double q, double low, double band, double high) {
        double k = Math.tan(Math.PI * frequency);
        double a0 = 1 + k / q + k * k;
        b0 = (high + band * k / q + low * k * k) / a0;
        b1 = 2 * (low * k * k - high) / a0;
        b2 = (high - band * k / q + low * k * k) / a0;
        a1 = 2 * (k * k - 1) / a0;
        a2 = (1 - k / q + k * k) / a0;
    }

    static Biquad lowPass(double frequency, double q) {
        return new Biquad(frequency, q, 1, 0, 0);
    }

    static Biquad bandPass(double frequency, double q) {
        return new Biquad(frequency, q, 0, 1, 0);
    }

    static Biquad highPass(double frequency, double q) {
        return new Biquad(frequency, q, 0, 0, 1);
    }

    double next(double input) {
        double output = b0 * input + state1;
        state1 = b1 * input - a1 * output + state2;
        state2 = b2 * input - a2 * output;
        return output;
    }
}
