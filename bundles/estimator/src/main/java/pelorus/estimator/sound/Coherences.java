package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Layout;

/**
 * The sensors' coherence at each lag and bin, under two weightings of the segments. In one, all count alike, which lets
 * a steady source be heard in the pauses of a louder one. In the other, a segment counts as far as its level has just
 * risen: direct sound arrives before its echoes.
 */
final class Coherences {
    /** From one segment to the next, the level that an onset must rise above falls to this share. */
    private static final float HOLD = 0.6f;

    /**
     * One weighting.
     *
     * @param sums for each lag, the sum over its pairs
     * @param total each bin's sum of the weights
     * @param squares and of their squares
     */
    @SuppressWarnings("ArrayRecordComponent") // They are workspaces, and are never compared.
    record Weighted(BinVector[] sums, float[] total, float[] squares) {
        /** How many segments the sums are worth. */
        double snapshots(BinWeights weights) {
            double total = weights.mean(total());
            return Math.max(1, total * total / (weights.mean(squares) + Float.MIN_NORMAL));
        }
    }

    final Weighted even;
    final Weighted onsets;

    private final Window window;
    private final float[][] rises;
    private final BinVector[] products;
    private final float[] held;
    private final float[] evenScale;
    private final float[] onsetScale;
    private final float[] floor;

    Coherences(Layout layout, Window window) {
        this.window = window;
        int bins = layout.bands();
        int lags = Aperture.mostLags(layout);
        even = new Weighted(BinVector.array(lags, bins), new float[bins], new float[bins]);
        onsets = new Weighted(BinVector.array(lags, bins), new float[bins], new float[bins]);
        rises = new float[window.history.capacity()][bins];
        products = BinVector.array(lags, bins);
        held = new float[bins];
        evenScale = new float[bins];
        onsetScale = new float[bins];
        floor = new float[bins];
    }

    /** For each bin of a segment, its level over that and the held one: ½ if steady, and near 1 at an onset. */
    float[] rise(int segment) {
        return rises[segment];
    }

    void update() {
        clear(even);
        clear(onsets);
        for (int bin = 0; bin < held.length; bin++) {
            held[bin] = window.binPower[bin] * window.sensors() / window.segments();
            floor[bin] = window.energyFloor(bin);
        }
        for (int segment = 0; segment < window.segments(); segment++) {
            weigh(segment);
            add(window.segment(segment));
        }
        normalise(even);
        normalise(onsets);
    }

    private void clear(Weighted weighted) {
        for (BinVector sum : weighted.sums) {
            sum.clear();
        }
        Arrays.fill(weighted.total, 0);
        Arrays.fill(weighted.squares, 0);
    }

    private void weigh(int segment) {
        float[] energy = window.energy(segment);
        float[] rise = rises[segment];
        BinWeights.smooth(energy, rise);
        for (int bin = 0; bin < held.length; bin++) {
            float level = rise[bin];
            rise[bin] = level / (level + held[bin] + floor[bin]);
            held[bin] = Math.max(level, HOLD * held[bin]);
        }
        for (int bin = 0; bin < held.length; bin++) {
            evenScale[bin] = 1 / (energy[bin] + floor[bin]);
            float square = rise[bin] * rise[bin];
            onsetScale[bin] = evenScale[bin] * square * square * square;
        }
        count(even, energy, evenScale);
        count(onsets, energy, onsetScale);
    }

    private static void count(Weighted weighted, float[] energy, float[] scale) {
        for (int bin = 0; bin < energy.length; bin++) {
            float weight = energy[bin] * scale[bin];
            weighted.total[bin] += weight;
            weighted.squares[bin] += weight * weight;
        }
    }

    private void add(BinVector[] y) {
        Aperture aperture = window.aperture;
        for (int lag = 0; lag < aperture.lags(); lag++) {
            products[lag].clear();
        }
        for (int i = 0; i < aperture.sensors(); i++) {
            for (int j = 0; j < i; j++) {
                products[aperture.lag(i, j)].addCross(y[i], y[j]);
            }
        }
        for (int lag = 0; lag < aperture.lags(); lag++) {
            even.sums[lag].addScaled(products[lag], evenScale);
            onsets.sums[lag].addScaled(products[lag], onsetScale);
        }
    }

    /** A bin that is nearly all floor is shrunk towards no coherence. */
    private void normalise(Weighted weighted) {
        float least = (float) window.weights.mean(weighted.total) * BinWeights.EMPTY_WEIGHT + Window.ROUNDING;
        for (int bin = 0; bin < held.length; bin++) {
            evenScale[bin] = window.sensors() / Math.max(least, weighted.total[bin]);
        }
        for (int lag = 0; lag < window.aperture.lags(); lag++) {
            weighted.sums[lag].scale(evenScale);
        }
    }
}
