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
    private final Feature[] features;
    private int checked;

    /** How one feature was spread in training. */
    public record Feature(String name, float low, float high, float mean, float deviation) {}

    public FeatureScaler(List<Feature> features) {
        this.features = features.toArray(Feature[]::new);
    }

    FeatureScaler copy() {
        return new FeatureScaler(List.of(features));
    }

    public int size() {
        return features.length;
    }

    public String name(int feature) {
        return features[feature].name();
    }

    /** Throws if a table's columns are not those that the weights were fitted to. */
    void check(FeatureTable table) {
        for (; checked < table.columns(); checked++) {
            String name = table.names().get(checked);
            if (checked >= size() || !name.equals(name(checked))) {
                throw new IllegalStateException("The estimator's weights were not fitted to the feature " + name
                        + ". Run pelorus train, and build the bundle again.");
            }
        }
    }

    /** A feature that is missing, or that never varied in training, scores 0. */
    public void apply(float[] values, float[] scores) {
        for (int i = 0; i < features.length; i++) {
            Feature feature = features[i];
            float value = i < values.length ? values[i] : Float.NaN;
            float kept = Math.max(feature.low, Math.min(feature.high, value));
            float score = feature.deviation == 0 ? 0 : (kept - feature.mean) / feature.deviation;
            scores[i] = Float.isNaN(score) ? 0 : score;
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
