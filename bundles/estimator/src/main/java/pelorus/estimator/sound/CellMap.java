package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.estimator.network.FeatureTable;

/** A value for each cell and direction, with the one score for each direction by which candidates are picked. */
final class CellMap {
    final float[][] values;
    final float[] scores;

    private final String name;
    private final int points;
    private final Cells cells;
    private final float[] column;
    private float lowest;
    private float highest;
    private float mean;

    /** The name begins those of its features. */
    CellMap(String name, CellScan scan) {
        this.name = name + ".";
        values = scan.newMap();
        scores = new float[scan.paddedPoints()];
        points = scan.grid.size();
        column = new float[values.length];
        cells = scan.cells;
    }

    /** The mean over the cells of v + emphasis · max(v, 0)², so that a source which fills a few cells stands out too. */
    void score(float emphasis) {
        Arrays.fill(scores, 0);
        float share = 1f / values.length;
        for (float[] cell : values) {
            for (int point = 0; point < scores.length; point++) {
                float positive = (cell[point] + Math.abs(cell[point])) * 0.5f;
                scores[point] += share * (cell[point] + emphasis * positive * positive);
            }
        }
        lowest = Float.POSITIVE_INFINITY;
        highest = Float.NEGATIVE_INFINITY;
        mean = 0;
        for (int point = 0; point < points; point++) {
            lowest = Math.min(lowest, scores[point]);
            highest = Math.max(highest, scores[point]);
            mean += scores[point] / points;
        }
    }

    /** A score between 0 at the map's lowest and 1 at its highest. */
    float relative(int point) {
        return (scores[point] - lowest) / (highest - lowest + Float.MIN_NORMAL);
    }

    int peak() {
        int peak = 0;
        for (int point = 1; point < points; point++) {
            peak = scores[point] > scores[peak] ? point : peak;
        }
        return peak;
    }

    /** Each cell's value in a direction, for the caller to change. It is valid until the next call. */
    float[] column(int point) {
        for (int cell = 0; cell < column.length; cell++) {
            column[cell] = values[cell][point];
        }
        return column;
    }

    /** Adds the mean of each group of cells, on a scale that is linear up to a unit and logarithmic beyond. */
    void addGroups(String feature, float[] perCell, double unit, FeatureTable table) {
        for (int group = 0; group < Cells.GROUPS; group++) {
            int first = cells.firstOfGroup(group);
            int end = cells.endOfGroup(group);
            float sum = 0;
            for (int cell = first; cell < end; cell++) {
                sum += perCell[cell];
            }
            table.add(name, feature, group, FeatureTable.compressed(sum / (end - first) / unit));
        }
    }

    /** Adds the groups, and how the cells agree. */
    void addFeatures(float[] perCell, double unit, FeatureTable table) {
        addGroups("gain", perCell, unit, table);
        float sum = 0;
        float squares = 0;
        float largest = 0;
        int positive = 0;
        for (float value : perCell) {
            sum += value;
            squares += value * value;
            largest = value > largest ? value : largest;
            positive += value > 0 ? 1 : 0;
        }
        double average = sum / perCell.length;
        double deviation = Math.sqrt(Math.max(0, squares / perCell.length - average * average));
        table.add(name, "steadiness", FeatureTable.compressed(3 * average / (deviation + unit / 20)))
                .add(name, "largest", FeatureTable.compressed(largest / unit))
                .add(name, "positive", (double) positive / perCell.length);
    }

    void addSceneFeatures(double unit, FeatureTable table) {
        table.add(name, "highest", FeatureTable.compressed(highest / unit))
                .add(name, "mean", (mean - lowest) / (highest - lowest + Float.MIN_NORMAL));
    }
}
