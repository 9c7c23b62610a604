package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.estimator.network.FeatureTable;
import pelorus.numerics.kernel.PlainKernel;

/**
 * Diffuse sound and the accepted waves are fitted to each cell's coherences, by least squares with a ridge. The map holds
 * the power that one more wave would get in that fit, as a share of the cell's. Unlike a {@link WaveMap} it takes the
 * sources to be unrelated, and so has room for as many as there are baselines.
 */
final class CoherenceMap {
    private static final float RIDGE = 0.03f;
    private static final double UNIT = 0.02;
    private static final float EMPHASIS = 1;

    final CellMap map;

    private final CellScan scan;
    private final float pairs;
    /** For each cell: the window's sums, the factor that makes them coherences, and the mean square that is not fitted. */
    private final float[][] sums;

    private final float[] scales;
    private final float[] left;
    private final float[] diffuse;
    /** For each fitted pattern and cell, its sums, made orthonormal to those before it. The first is diffuse sound. */
    private final float[][][] basis;
    /** For each cell and direction, the squared size of the part of a wave's pattern that is not fitted yet. */
    private final float[][] sizes;

    private final float[] overlaps;
    private int fitted;

    CoherenceMap(CellScan scan, int maxSources) {
        this.scan = scan;
        map = new CellMap("coherences", scan);
        pairs = scan.sensors.length * (scan.sensors.length - 1f);
        sums = scan.newSums();
        scales = new float[sums.length];
        left = new float[sums.length];
        diffuse = new float[sums.length];
        basis = new float[maxSources + 1][sums.length][scan.terms()];
        sizes = scan.newMap();
        overlaps = new float[scan.paddedPoints()];
        scan.sumDiffuse(basis[0]);
        for (int cell = 0; cell < sums.length; cell++) {
            orthonormalise(cell);
        }
    }

    /** Adds each cell's sums of y yᴴ, with a floor of white noise. */
    void add(float[][] patches, float[] floors) {
        for (int cell = 0; cell < sums.length; cell++) {
            PlainKernel.addRow(patches[cell], 1, sums[cell]);
            sums[cell][scan.terms() - 1] += floors[cell];
        }
    }

    /** Keeps a share of the window. */
    void age(float kept) {
        for (float[] cell : sums) {
            PlainKernel.scale(cell, kept);
        }
    }

    /** Fits diffuse sound alone. */
    void begin() {
        fitted = 0;
        for (int cell = 0; cell < sums.length; cell++) {
            Arrays.fill(sizes[cell], (1 + RIDGE) * pairs);
            float trace = sums[cell][scan.terms() - 1];
            float scale = scan.sensors.length / (trace + Float.MIN_NORMAL * scan.sensors.length);
            float[] values = map.values[cell];
            scan.scan(cell, sums[cell], values);
            for (int point = 0; point < values.length; point++) {
                values[point] = (values[point] - trace) * scale / ((1 + RIDGE) * pairs);
            }
            scales[cell] = scale;
            left[cell] = scan.offDiagonalProduct(sums[cell], sums[cell]) * scale * scale / pairs;
        }
        deflate();
    }

    /** Takes each cell's sums of a aᴴ. */
    void accept(float[][] wave) {
        for (int cell = 0; cell < sums.length; cell++) {
            System.arraycopy(wave[cell], 0, basis[fitted][cell], 0, scan.terms());
            orthonormalise(cell);
        }
        deflate();
    }

    /** A row of Cholesky's factor, for the patterns' Gram matrix with the ridge on its diagonal. */
    private void orthonormalise(int cell) {
        float[] pattern = basis[fitted][cell];
        pattern[pattern.length - 1] = 0;
        float size = scan.offDiagonalProduct(pattern, pattern) + RIDGE * pairs;
        for (int earlier = 0; earlier < fitted; earlier++) {
            overlaps[earlier] = scan.offDiagonalProduct(basis[earlier][cell], pattern);
        }
        for (int earlier = 0; earlier < fitted; earlier++) {
            PlainKernel.addRow(basis[earlier][cell], -overlaps[earlier], pattern);
            size -= overlaps[earlier] * overlaps[earlier];
        }
        PlainKernel.scale(pattern, 1 / (float) Math.sqrt(size));
    }

    /** Takes the newest pattern out of the coherences, and out of each wave's pattern. */
    private void deflate() {
        for (int cell = 0; cell < sums.length; cell++) {
            scan.scan(cell, basis[fitted][cell], overlaps);
            float amount = scales[cell] * scan.offDiagonalProduct(basis[fitted][cell], sums[cell]);
            float[] values = map.values[cell];
            float[] size = sizes[cell];
            for (int point = 0; point < values.length; point++) {
                float smaller = size[point] - overlaps[point] * overlaps[point];
                values[point] = (values[point] * size[point] - amount * overlaps[point]) / smaller;
                size[point] = smaller;
            }
            left[cell] = Math.max(0, left[cell] - amount * amount / pairs);
            diffuse[cell] = fitted == 0 ? amount / (float) Math.sqrt(pairs) : diffuse[cell];
        }
        fitted++;
        map.score(EMPHASIS);
    }

    void addFeatures(int point, FeatureTable table) {
        float[] powers = map.column(point);
        map.addFeatures(powers, UNIT, table);
        for (int cell = 0; cell < powers.length; cell++) {
            powers[cell] *= Math.abs(powers[cell]) * sizes[cell][point] / pairs / (left[cell] + 1e-4f);
        }
        map.addGroups("share", powers, 10 * UNIT, table);
        // Where a direction is an alias of an accepted source, that source's errors pass for a wave from there.
        for (int cell = 0; cell < powers.length; cell++) {
            powers[cell] = 1 + RIDGE - sizes[cell][point] / pairs;
        }
        map.addGroups("fitted", powers, 5 * UNIT, table);
    }

    void addSceneFeatures(FeatureTable table) {
        map.addGroups("left", left, UNIT / 20, table);
        map.addGroups("diffuse", diffuse, 10 * UNIT, table);
        map.addSceneFeatures(UNIT, table);
    }
}
