package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.estimator.network.FeatureTable;
import pelorus.numerics.kernel.PlainKernel;

/**
 * Diffuse sound and the accepted waves are fitted to each cell's coherences, by least squares with a ridge. A map holds
 * the power that one more wave would get in that fit, as a share of the cell's. Unlike a {@link WaveMap} it takes the
 * sources to be unrelated, and so has room for as many as there are baselines.
 *
 * <p>There are two: one of the window as it is, and one in which each patch is weighted by its onset.
 */
final class CoherenceMaps {
    private static final float RIDGE = 0.03f;
    private static final double UNIT = 0.02;
    private static final float EMPHASIS = 1;

    final Weighting even;
    final Weighting onsets;

    private final CellScan scan;
    private final float pairs;

    /** For each fitted pattern and cell, its sums, made orthonormal to those before it. The first is diffuse sound. */
    private final float[][][] basis;

    /** For each cell and direction, the squared size of the part of a wave's pattern that is not fitted yet. */
    private final float[][] sizes;

    private final float[] overlaps;
    private int fitted;

    final class Weighting {
        final CellMap map;

        private final float[][] sums = scan.newSums();
        private final float[] scales = new float[sums.length];
        private final float[] left = new float[sums.length];
        private final float[] diffuse = new float[sums.length];

        private Weighting(String name) {
            map = new CellMap(name, scan);
        }

        /** Adds a patch's sums of y yᴴ, with a floor of white noise. */
        void add(int cell, float[] patch, float floor, float weight) {
            PlainKernel.addRow(patch, weight, sums[cell]);
            sums[cell][patch.length - 1] += weight * floor;
        }

        private void age(float kept) {
            for (float[] cell : sums) {
                for (int term = 0; term < cell.length; term++) {
                    cell[term] *= kept;
                }
            }
        }

        private void begin(int cell) {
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

        /** Takes in the newest pattern, whose overlap with each wave is given, before the sizes do. */
        private void deflate(int cell) {
            float amount = scales[cell] * scan.offDiagonalProduct(basis[fitted][cell], sums[cell]);
            float[] values = map.values[cell];
            float[] size = sizes[cell];
            for (int point = 0; point < values.length; point++) {
                float overlap = overlaps[point];
                values[point] = (values[point] * size[point] - amount * overlap) / (size[point] - overlap * overlap);
            }
            left[cell] = Math.max(0, left[cell] - amount * amount / pairs);
            diffuse[cell] = fitted == 0 ? amount / (float) Math.sqrt(pairs) : diffuse[cell];
        }

        void addFeatures(int point, FeatureTable table) {
            float[] powers = map.column(point);
            map.addFeatures(powers, UNIT, table);
            for (int cell = 0; cell < powers.length; cell++) {
                powers[cell] *= Math.abs(powers[cell]) * sizes[cell][point] / pairs / (left[cell] + 1e-4f);
            }
            map.addGroups("share", powers, 10 * UNIT, table);
        }

        void addSceneFeatures(FeatureTable table) {
            map.addGroups("left", left, UNIT / 20, table);
            map.addGroups("diffuse", diffuse, 10 * UNIT, table);
            map.addSceneFeatures(UNIT, table);
        }
    }

    CoherenceMaps(CellScan scan, int maxSources) {
        this.scan = scan;
        pairs = scan.sensors.length * (scan.sensors.length - 1f);
        basis = new float[maxSources + 1][scan.cells.count()][scan.terms()];
        sizes = scan.newMap();
        overlaps = new float[scan.paddedPoints()];
        even = new Weighting("even");
        onsets = new Weighting("onsets");
        scan.sumDiffuse(basis[0]);
        for (int cell = 0; cell < sizes.length; cell++) {
            orthonormalise(cell);
        }
    }

    /** Keeps a share of the window. */
    void age(float kept) {
        even.age(kept);
        onsets.age(kept);
    }

    /** Fits diffuse sound alone. */
    void begin() {
        fitted = 0;
        for (int cell = 0; cell < sizes.length; cell++) {
            Arrays.fill(sizes[cell], (1 + RIDGE) * pairs);
            even.begin(cell);
            onsets.begin(cell);
        }
        deflate();
    }

    /** Takes each cell's sums of a aᴴ. */
    void accept(float[][] wave) {
        for (int cell = 0; cell < sizes.length; cell++) {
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
        for (int term = 0; term < pattern.length; term++) {
            pattern[term] /= (float) Math.sqrt(size);
        }
    }

    private void deflate() {
        for (int cell = 0; cell < sizes.length; cell++) {
            scan.scan(cell, basis[fitted][cell], overlaps);
            even.deflate(cell);
            onsets.deflate(cell);
            float[] size = sizes[cell];
            for (int point = 0; point < size.length; point++) {
                size[point] -= overlaps[point] * overlaps[point];
            }
        }
        fitted++;
        even.map.score(EMPHASIS);
        onsets.map.score(EMPHASIS);
    }
}
