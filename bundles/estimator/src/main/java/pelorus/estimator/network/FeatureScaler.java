package pelorus.estimator.network;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns features into standard scores. A feature is first kept within the range that training saw, so that an array
 * unlike any simulated one is judged like the nearest that was, and not by extrapolation.
 */
public final class FeatureScaler {
    private final List<Feature> features;
    private int checked;

    /** How one feature was spread in training. */
    public record Feature(String name, float low, float high, float mean, float deviation) {}

    public FeatureScaler(List<Feature> features) {
        this.features = List.copyOf(features);
    }

    FeatureScaler copy() {
        return new FeatureScaler(features);
    }

    public int size() {
        return features.size();
    }

    /** Throws if a table's columns are not those that the weights were fitted to. */
    void check(FeatureTable table) {
        for (; checked < table.columns(); checked++) {
            String name = table.names().get(checked);
            if (checked >= size() || !name.equals(features.get(checked).name())) {
                throw new IllegalStateException("The estimator's weights were not fitted to the feature " + name
                        + ". Run pelorus train, and build the bundle again.");
            }
        }
    }

    /** A feature that is missing, or that never varied in training, scores 0. */
    public void apply(float[] values, float[] scores) {
        for (int i = 0; i < features.size(); i++) {
            Feature feature = features.get(i);
            float value = i < values.length ? values[i] : Float.NaN;
            float kept = value < feature.low ? feature.low : value > feature.high ? feature.high : value;
            float score = (kept - feature.mean) / feature.deviation;
            scores[i] = Float.isFinite(score) ? score : 0;
        }
    }

    void write(DataOutput out) throws IOException {
        out.writeShort(size());
        for (Feature feature : features) {
            out.writeUTF(feature.name);
            for (float value : new float[] {feature.low, feature.high, feature.mean, feature.deviation}) {
                out.writeFloat(value);
            }
        }
    }

    static FeatureScaler read(DataInput in) throws IOException {
        List<Feature> features = new ArrayList<>();
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            features.add(new Feature(in.readUTF(), in.readFloat(), in.readFloat(), in.readFloat(), in.readFloat()));
        }
        return new FeatureScaler(features);
    }
}
