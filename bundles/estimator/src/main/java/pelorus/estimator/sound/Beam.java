package pelorus.estimator.sound;

import java.util.Arrays;

/** Weights w over the sensors, kept together with R w and Γ w, so that beams combine without a matrix product. */
final class Beam {
    final double[] weights;
    final double[] heard;
    final double[] diffuse;

    Beam(int maxSensors) {
        weights = new double[2 * maxSensors];
        heard = new double[2 * maxSensors];
        diffuse = new double[2 * maxSensors];
    }

    static Beam[] several(int count, int maxSensors) {
        Beam[] beams = new Beam[count];
        Arrays.setAll(beams, index -> new Beam(maxSensors));
        return beams;
    }

    void set(double factor, Beam other, int sensors) {
        Vectors.scale(factor, other.weights, weights, sensors);
        Vectors.scale(factor, other.heard, heard, sensors);
        Vectors.scale(factor, other.diffuse, diffuse, sensors);
    }

    void add(double re, double im, Beam other, int sensors) {
        Vectors.addScaled(re, im, other.weights, weights, sensors);
        Vectors.addScaled(re, im, other.heard, heard, sensors);
        Vectors.addScaled(re, im, other.diffuse, diffuse, sensors);
    }
}
