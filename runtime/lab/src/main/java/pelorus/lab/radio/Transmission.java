package pelorus.lab.radio;

import pelorus.api.space.Vector3;

/** What one source sends during a frame, and from where. */
final class Transmission {
    /** In the middle of the frame. */
    final Vector3 direction;

    /** How far that moves from the start to the end. */
    final Vector3 drift;

    /** Its row of the paper's A: complex pairs in the FFT's order, whose squares add up to its power. */
    final float[] spectrum;

    Transmission(Vector3 direction, Vector3 drift, float[] spectrum) {
        this.direction = direction;
        this.drift = drift;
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
