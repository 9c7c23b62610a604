package pelorus.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pelorus.estimator.network.FeatureScaler;
import pelorus.estimator.network.FeatureTable;

/** What a network is fitted to: sets of rows, each beside a scene, with a target for each row. */
final class Examples {
    /** This share of the values at either end of a feature's range is taken as outliers. */
    private static final double TAIL = 0.001;

    private static final int MOST_SAMPLED = 30_000;

    private final List<Example> all = new ArrayList<>();
    private List<String> sceneNames = List.of();
    private List<String> rowNames = List.of();

    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    record Example(float[] scene, float[][] rows, float[][] targets) {}

    /** The features are copied. */
    void add(FeatureTable scene, FeatureTable rows, float[]... targets) {
        name(scene.names(), rows.names());
        all.add(new Example(
                Arrays.copyOf(scene.row(0), scene.names().size()),
                IntStream.range(0, rows.rows())
                        .mapToObj(
                                row -> Arrays.copyOf(rows.row(row), rows.names().size()))
                        .toArray(float[][]::new),
                targets));
    }

    void addAll(Examples others) {
        name(others.sceneNames, others.rowNames);
        all.addAll(others.all);
    }

    /** A row may stop early, so the longest names all columns. */
    private void name(List<String> ofScene, List<String> ofRows) {
        sceneNames = ofScene.size() > sceneNames.size() ? List.copyOf(ofScene) : sceneNames;
        rowNames = ofRows.size() > rowNames.size() ? List.copyOf(ofRows) : rowNames;
    }

    int size() {
        return all.size();
    }

    Example get(int index) {
        return all.get(index);
    }

    FeatureScaler sceneScaler() {
        return scaler(sceneNames, index -> all.get(index).scene);
    }

    FeatureScaler rowScaler() {
        return scaler(rowNames, index -> all.get(index).rows[index % all.get(index).rows.length]);
    }

    private FeatureScaler scaler(List<String> names, IntFunction<float[]> rowOf) {
        int stride = 1 + size() / MOST_SAMPLED;
        List<float[]> rows = IntStream.range(0, size() / stride)
                .mapToObj(i -> rowOf.apply(i * stride))
                .toList();
        return new FeatureScaler(IntStream.range(0, names.size())
                .mapToObj(column -> describe(
                        names.get(column),
                        rows.stream()
                                .filter(row -> column < row.length && Float.isFinite(row[column]))
                                .mapToDouble(row -> row[column])
                                .sorted()
                                .toArray()))
                .toList());
    }

    private static FeatureScaler.Feature describe(String name, double[] sorted) {
        if (sorted.length == 0) {
            return new FeatureScaler.Feature(name, 0, 0, 0, 0);
        }
        double low = sorted[(int) (TAIL * sorted.length)];
        double high = sorted[sorted.length - 1 - (int) (TAIL * sorted.length)];
        double[] kept = Arrays.stream(sorted)
                .map(value -> Math.max(low, Math.min(high, value)))
                .toArray();
        double mean = Arrays.stream(kept).sum() / kept.length;
        double variance = Arrays.stream(kept)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / kept.length;
        return new FeatureScaler.Feature(
                name, (float) low, (float) high, (float) mean, low < high ? (float) Math.sqrt(variance) : 0);
    }
}
