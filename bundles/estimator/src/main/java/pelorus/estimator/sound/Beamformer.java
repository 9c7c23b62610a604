package pelorus.estimator.sound;

/** For some directions and every bin, the steering vectors A and the least-squares beams W = A (Aᴴ A + λ I)⁻¹. */
final class Beamformer {
    final BinVector[][] steering;
    final BinVector[][] beams;

    private final Window window;
    private final BinVector[] overlaps;
    private final BinVector turn;
    private final float[] scale;

    Beamformer(Window window, int directions, int sensors) {
        this.window = window;
        steering = BinVector.array(directions, sensors, window.bins());
        beams = BinVector.array(directions, sensors, window.bins());
        overlaps = BinVector.array(directions, window.bins());
        turn = new BinVector(window.bins());
        scale = new float[window.bins()];
    }

    static long vectors(int directions, int sensors) {
        return directions * (2L * sensors + 1) + 2;
    }

    /** Adds the directions one by one (Greville's method). The ridge is λ as a share of a steering vector's power. */
    void point(double[] cosines, int count, float ridge) {
        int sensors = window.sensors();
        for (int k = 0; k < count; k++) {
            BinVector.steer(window.aperture.delaysS(), sensors, window.hz, cosines[k], turn, steering[k]);
            for (int sensor = 0; sensor < sensors; sensor++) {
                beams[k][sensor].set(steering[k][sensor]);
            }
            for (int j = 0; j < k; j++) {
                overlaps[j].setBeam(beams[j], steering[k], sensors);
                overlaps[j].scale(-1);
                for (int sensor = 0; sensor < sensors; sensor++) {
                    beams[k][sensor].addProduct(steering[j][sensor], overlaps[j]);
                }
            }
            BinVector.dot(beams[k], steering[k], sensors, scale);
            for (int bin = 0; bin < scale.length; bin++) {
                scale[bin] = 1 / (Math.abs(scale[bin]) + ridge * sensors);
            }
            for (int sensor = 0; sensor < sensors; sensor++) {
                beams[k][sensor].scale(scale);
                for (int j = 0; j < k; j++) {
                    beams[j][sensor].addCross(beams[k][sensor], overlaps[j]);
                }
            }
        }
    }
}
