package pelorus.finder.pca;

import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The columns that are used, and how each is centred and brought into a float's range. Indices count the used ones. */
final class Scaling {
    private final ColumnMoments moments;
    private final boolean standardised;
    private final int[] columns;
    private final double unit;

    Scaling(ColumnMoments moments, boolean standardised, Consumer<String> warnings) {
        this.moments = moments;
        this.standardised = standardised;
        columns = moments.usable(standardised, warnings);
        unit = standardised
                ? 1
                : IntStream.of(columns)
                        .mapToDouble(column -> moments.deviations[column])
                        .max()
                        .orElseThrow();
    }

    int size() {
        return columns.length;
    }

    boolean isComplex() {
        return moments.complex;
    }

    int parts() {
        return isComplex() ? 2 : 1;
    }

    /** Its number in the matrix. */
    int column(int index) {
        return columns[index];
    }

    double mean(int index, int part) {
        return moments.means[2 * columns[index] + part];
    }

    /** What the user asked a column to be divided by. */
    double scale(int index) {
        return standardised ? moments.deviations[columns[index]] : 1;
    }

    /** What all columns are divided by beside that, for the sums alone. */
    double unit() {
        return unit;
    }

    float forSums(double value, int index, int part) {
        return (float) ((value - mean(index, part)) / (scale(index) * unit));
    }
}
