package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.estimator.evidence.Evidence;
import pelorus.estimator.network.FeatureTable;

/**
 * The paper's model: the share s of what the accepted waves leave that one more steering vector a would take. For the
 * rest M and the projector P off those waves, s = aᴴ M a / (aᴴ P a · tr M). In n spare dimensions noise gives 1 / n, so
 * the map holds the excess (n s − 1) / (n − 1), which is 0 for noise and 1 for a lone wave.
 */
final class WaveMap {
    /** Keeps the share finite where next to nothing of a steering vector is left. */
    private static final float LEAST_FREE = 0.003f;

    private static final double UNIT = 0.02;
    private static final float EMPHASIS = 3;

    final CellMap map;

    /** Each cell's sums of M and of P, its tr M, and the floor under that; for the owner to fill. */
    final float[][] restSums;

    final float[][] freeSums;
    final float[] rests;
    final float[] floors;

    private final CellScan scan;
    private final float[] free;
    private final float[] wholes;
    private int spare;

    WaveMap(String name, CellScan scan) {
        this.scan = scan;
        map = new CellMap(name, scan);
        restSums = scan.newSums();
        freeSums = scan.newSums();
        rests = new float[scan.cells.count()];
        floors = new float[rests.length];
        wholes = new float[rests.length];
        free = new float[scan.paddedPoints()];
    }

    /** With fewer than two spare dimensions, every direction takes all that is left, and the map is flat. */
    void evaluate(int waves) {
        spare = scan.sensors.length - waves;
        if (waves == 0) {
            System.arraycopy(rests, 0, wholes, 0, rests.length);
        }
        for (int cell = 0; cell < rests.length; cell++) {
            float[] values = map.values[cell];
            if (spare < 2) {
                Arrays.fill(values, 0);
                continue;
            }
            scan.scan(cell, restSums[cell], values);
            scan.scan(cell, freeSums[cell], free);
            int bins = scan.cells.end(cell) - scan.cells.first(cell);
            float rest = Math.max(0, rests[cell]);
            float scale = 1 / ((spare - 1) * (rest + floor(cell)));
            float least = LEAST_FREE * bins * scan.sensors.length;
            float gain = (float) spare * bins;
            for (int point = 0; point < values.length; point++) {
                values[point] = scale * (gain * values[point] - rest * free[point]) / (Math.abs(free[point]) + least);
            }
        }
        map.score(EMPHASIS);
    }

    private float floor(int cell) {
        return floors[cell] + BinMatrix.ROUNDING * wholes[cell] + Float.MIN_NORMAL;
    }

    /** The paper's log Q for one more wave, with each cell given the same weight. */
    double logEvidence(int point, double snapshots) {
        double excess = 0;
        for (float[] cell : map.values) {
            excess += cell[point];
        }
        double inside = 1 + (spare - 1) * Math.min(0.999, excess / rests.length);
        double pooled = snapshots * rests.length;
        return spare < 2 ? 0 : Evidence.logQ(pooled, (spare - 1) * pooled, Math.max(inside, 1e-3), spare - inside);
    }

    /** Of a wave from the map's peak, against noise. */
    double logBayesFactor(double snapshots, double directions) {
        return spare < 2 ? 0 : NoiseTest.logBayesFactor(map.column(map.peak()), spare, snapshots, directions);
    }

    void addFeatures(int point, FeatureTable table) {
        float[] excess = map.column(point);
        for (int cell = 0; cell < excess.length; cell++) {
            // Nearly −log(1 − excess), the log likelihood that the wave gains.
            excess[cell] /= (float) Math.sqrt(0.01f + Math.abs(1 - excess[cell]));
        }
        map.addFeatures(excess, UNIT, table);
    }

    void addSceneFeatures(FeatureTable table) {
        float[] left = map.column(0);
        for (int cell = 0; cell < left.length; cell++) {
            left[cell] = spare < 1 ? 0 : (Math.max(0, rests[cell]) + floor(cell)) / (wholes[cell] + floor(cell));
        }
        map.addGroups("left", left, UNIT / 10, table);
        map.addSceneFeatures(UNIT, table);
    }
}
