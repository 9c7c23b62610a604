package pelorus.estimator.sound;

import pelorus.estimator.judge.FeatureRow;

/**
 * Where in each beam the sound lies from segment to segment (monopulse). A moving source looks like a close pair to a
 * covariance, but it crosses its beam steadily, and a pair does not.
 */
final class Drifts {
    static final int FEATURES = 4;

    private final Window window;
    private final BinVector[] tilted;
    private final BinVector difference;
    private final float[] values;
    /** For each candidate and segment, the offset in beamwidths, and its weight. */
    private final float[][] offsets;

    private final float[][] weights;

    Drifts(Window window, int capacity, int sensors) {
        this.window = window;
        tilted = BinVector.array(sensors, window.bins());
        difference = new BinVector(window.bins());
        values = new float[window.bins()];
        offsets = new float[capacity][window.history.capacity()];
        weights = new float[capacity][window.history.capacity()];
    }

    /** Weights each sensor's values by its place, and each bin's by the scale of the beams. */
    void begin(int segment, float[] scale) {
        double inertia = window.aperture.inertia() / window.sensors();
        float perS = (float) (1 / (2 * Math.PI * inertia * window.beamwidth()));
        for (int bin = 0; bin < values.length; bin++) {
            values[bin] = scale[bin] * perS / window.hz[bin];
        }
        for (int sensor = 0; sensor < window.sensors(); sensor++) {
            float delayS = (float) window.aperture.delaysS()[sensor];
            tilted[sensor].setScaled(window.segment(segment)[sensor], values, delayS);
        }
    }

    /** Takes a candidate's beam, its scaled output in the segment that was begun, and the power of that. */
    void add(int candidate, int segment, BinVector[] beam, BinVector output, float[] power) {
        difference.setBeam(beam, tilted, window.sensors());
        float offset = 0;
        float total = Float.MIN_NORMAL;
        float perHz = (float) (1 / window.weights.rmsHz());
        for (int bin = 0; bin < values.length; bin++) {
            float pitch = window.hz[bin] * perHz;
            float weight = window.weights.values[bin] * pitch * pitch;
            offset += weight * (difference.im[bin] * output.re[bin] - difference.re[bin] * output.im[bin]);
            total += weight * power[bin];
        }
        offsets[candidate][segment] = offset / total;
        weights[candidate][segment] = total;
    }

    /** Fits a straight line to the offsets. */
    void addFeatures(int candidate, FeatureRow row) {
        double total = Double.MIN_NORMAL;
        double time = 0;
        double offset = 0;
        double times = 0;
        double both = 0;
        double squares = 0;
        for (int segment = 0; segment < window.segments(); segment++) {
            double weight = weights[candidate][segment];
            double t = (double) segment / window.segments();
            double y = offsets[candidate][segment];
            total += weight;
            time += weight * t;
            offset += weight * y;
            times += weight * t * t;
            both += weight * t * y;
            squares += weight * y * y;
        }
        double covariance = (both - time * offset / total) / total;
        double drift = covariance * covariance / Math.max(Window.ROUNDING, (times - time * time / total) / total);
        double scatter = Math.max(1e-9, (squares - offset * offset / total) / total - drift);
        row.addRatio(drift);
        row.addRatio(scatter);
        row.addLog(1 + drift / scatter * Math.max(0, window.segments() - 2));
        row.addLog(Math.abs(offset / total) + 1e-3);
    }
}
