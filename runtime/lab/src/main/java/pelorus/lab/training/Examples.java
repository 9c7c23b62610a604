package pelorus.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pelorus.estimator.judge.FeatureScaler;

/** Rows of features, each with the target that a {@link Loss} compares a network's outputs with. */
public final class Examples {
    /** This share of the values at either end of a feature's range is taken as outliers. */
    private static final double TAIL = 0.001;

    private final List<float[]> features = new ArrayList<>();
    private final List<float[]> targets = new ArrayList<>();

    /** Both are copied. */
    public void add(float[] row, float... target) {
        features.add(row.clone());
        targets.add(target.clone());
    }

    public int size() {
        return features.size();
    }

    float[] features(int example) {
        return features.get(example);
    }

    float[] target(int example) {
        return targets.get(example);
    }

    FeatureScaler scaler() {
        int width = features.get(0).length;
        float[] lows = new float[width];
        float[] highs = new float[width];
        float[] means = new float[width];
        float[] deviations = new float[width];
        for (int i = 0; i < width; i++) {
            double[] values = sortedColumn(i);
            if (values.length > 0) {
                int tail = (int) (TAIL * values.length);
                Arrays.fill(values, 0, tail, values[tail]);
                Arrays.fill(values, values.length - tail, values.length, values[values.length - 1 - tail]);
                double mean = Arrays.stream(values).sum() / values.length;
                double squares = Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum();
                lows[i] = (float) values[0];
                highs[i] = (float) values[values.length - 1];
                means[i] = (float) mean;
                deviations[i] = (float) Math.sqrt(squares / values.length);
            }
        }
        return new FeatureScaler(lows, highs, means, deviations);
    }

    private double[] sortedColumn(int index) {
        return features.stream()
                .mapToDouble(row -> row[index])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }
}
