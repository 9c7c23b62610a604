package pelorus.lab.radio;

/** What one source sends during a frame, and from where. */
final class Transmission {
    /** Its direction in the middle of the frame. */
    final double cosine;

    /** How far that moves from the start to the end. */
    final double driftCosine;

    /** Its row of the paper's A: complex pairs in the FFT's order, whose squares add up to its power. */
    final float[] spectrum;

    Transmission(double cosine, double driftCosine, float[] spectrum) {
        this.cosine = cosine;
        this.driftCosine = driftCosine;
        this.spectrum = spectrum;
    }

    double power() {
        double sum = 0;
        for (float value : spectrum) {
            sum += (double) value * value;
        }
        return sum;
    }
}
