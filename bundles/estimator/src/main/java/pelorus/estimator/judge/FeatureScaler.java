package pelorus.estimator.judge;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Turns features into standard scores. A feature is first kept within the range that training saw, so that an array
 * unlike any simulated one is judged like the nearest that was, and not by extrapolation.
 */
public final class FeatureScaler {
    private final float[] lows;
    private final float[] highs;
    private final float[] means;
    private final float[] deviations;

    public FeatureScaler(float[] lows, float[] highs, float[] means, float[] deviations) {
        this.lows = lows.clone();
        this.highs = highs.clone();
        this.means = means.clone();
        this.deviations = deviations.clone();
    }

    public int features() {
        return means.length;
    }

    /** A feature that is not a number, or that never varied in training, scores 0. */
    public void apply(float[] features, float[] scores) {
        for (int i = 0; i < means.length; i++) {
            float score = (Math.max(lows[i], Math.min(highs[i], features[i])) - means[i]) / deviations[i];
            scores[i] = Float.isFinite(score) ? score : 0;
        }
    }

    void write(DataOutput out) throws IOException {
        out.writeShort(features());
        for (float[] values : new float[][] {lows, highs, means, deviations}) {
            DenseLayer.writeFloats(values, out);
        }
    }

    static FeatureScaler read(DataInput in) throws IOException {
        int features = in.readUnsignedShort();
        return new FeatureScaler(
                DenseLayer.readFloats(in, new float[features]),
                DenseLayer.readFloats(in, new float[features]),
                DenseLayer.readFloats(in, new float[features]),
                DenseLayer.readFloats(in, new float[features]));
    }
}
