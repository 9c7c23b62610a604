package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.WidebandSpectra;

/**
 * The segments of the latest frame and of those just before it, in a ring. All are in the latest frame's scale, and
 * their sensors are made equally loud.
 */
final class SegmentHistory {
    private static final int MOST_SEGMENTS = 128;
    /** A large array has the gain that a small one needs time for, and each of its segments costs more. */
    private static final int MOST_SENSOR_SEGMENTS = 1536;
    /** A float cannot hold frames side by side whose powers differ by more. */
    private static final double WIDEST_RANGE = 1e12;

    /** Levels that scatter by less than this, 0.5 dB, are left alone: estimating them would add errors of its own. */
    private static final double EVEN_ENOUGH = 0.06;

    private final Aperture aperture;
    private final BinVector[][] ring;
    private final boolean[] startsRun;
    private final float[] gains;
    private final float[] factors;
    private final float[][] powers;
    private final float[] total;
    private int end;
    private int size;
    private int latest;
    private double meanSquarePerUnit;

    SegmentHistory(Layout layout, Aperture aperture, double historyS) {
        this.aperture = aperture;
        ring = BinVector.array(capacity(layout, historyS), layout.sensors(), layout.bands());
        startsRun = new boolean[ring.length];
        gains = new float[layout.sensors()];
        factors = new float[layout.sensors()];
        powers = new float[layout.sensors()][layout.bands()];
        total = new float[layout.bands()];
    }

    /** Whole frames only. Segments overlap by half, so two of them begin in the inverse of the bins' spacing. */
    static int capacity(Layout layout, double historyS) {
        double frameS = (layout.snapshots() + 1) / (2 * Window.binHz(layout));
        int most = Math.min(MOST_SEGMENTS, MOST_SENSOR_SEGMENTS / layout.sensors());
        return layout.snapshots() * Math.max(1, Math.min((int) (historyS / frameS), most / layout.snapshots()));
    }

    /** Adds a frame. Unless it follows the last one directly, all before it is forgotten. */
    void append(WidebandSpectra spectra, boolean follows) {
        double unit = spectra.powerScale() * spectra.snapshotCount();
        double change = meanSquarePerUnit / unit;
        meanSquarePerUnit = unit;
        latest = spectra.keptSegments();
        if (!follows || !(change < WIDEST_RANGE && change > 1 / WIDEST_RANGE)) {
            size = 0;
        }
        size = Math.min(size, ring.length - latest);
        for (int segment = 0; segment < size; segment++) {
            for (int sensor = 0; sensor < aperture.sensors(); sensor++) {
                segment(segment)[sensor].scale((float) Math.sqrt(change) / gains[sensor]);
            }
        }
        Arrays.fill(gains, 1);
        for (int segment = 0; segment < latest; segment++) {
            copy(spectra, segment, ring[end]);
            startsRun[end] = segment % spectra.runLength() == 0;
            end = (end + 1) % ring.length;
            size++;
        }
    }

    private void copy(WidebandSpectra spectra, int segment, BinVector[] target) {
        int sensors = aperture.sensors();
        for (int sensor = 0; sensor < sensors; sensor++) {
            float[] re = target[sensor].re;
            float[] im = target[sensor].im;
            int at = 2 * (segment * sensors + aperture.frameIndex(sensor));
            for (int bin = 0; bin < re.length; bin++) {
                float[] values = spectra.snapshots(bin);
                re[bin] = values[at];
                im[bin] = values[at + 1];
            }
        }
    }

    /**
     * Makes the sensors equally loud in the segments from one on. Each bin has one say, so that the standing wave of a
     * loud tone does not pass for a difference in gain.
     */
    void equalise(int first) {
        int sensors = aperture.sensors();
        Arrays.fill(total, Float.MIN_NORMAL);
        for (int sensor = 0; sensor < sensors; sensor++) {
            Arrays.fill(powers[sensor], 0);
            for (int segment = first; segment < size; segment++) {
                segment(segment)[sensor].addDotTo(segment(segment)[sensor], powers[sensor]);
            }
            for (int bin = 0; bin < total.length; bin++) {
                total[bin] += powers[sensor][bin] / (gains[sensor] * gains[sensor]);
            }
        }
        double squares = 0;
        for (int sensor = 0; sensor < sensors; sensor++) {
            float share = 0;
            for (int bin = 0; bin < total.length; bin++) {
                share += powers[sensor][bin] / total[bin];
            }
            factors[sensor] = share > 0 ? (float) Math.sqrt(total.length / ((double) sensors * share)) : 1;
            squares += Math.pow(Math.log(gains[sensor] * factors[sensor]), 2);
        }
        for (int sensor = 0; sensor < sensors; sensor++) {
            float factor = squares < sensors * EVEN_ENOUGH * EVEN_ENOUGH ? 1 / gains[sensor] : factors[sensor];
            gains[sensor] *= factor;
            for (int segment = 0; segment < size && factor != 1; segment++) {
                segment(segment)[sensor].scale(factor);
            }
        }
    }

    int capacity() {
        return ring.length;
    }

    int size() {
        return size;
    }

    /** The index of the latest frame's first segment. */
    int latestFrame() {
        return size - latest;
    }

    /** Each sensor's bins. The oldest segment has the index 0. */
    BinVector[] segment(int index) {
        return ring[slot(index)];
    }

    /** Whether no held segment overlaps this one's start. A short frame pushes out only a part of the oldest run. */
    boolean startsRun(int index) {
        return index == 0 || startsRun[slot(index)];
    }

    /** How steadily the level falls along the line, either way, as it does near a source. */
    double gainTilt() {
        double sum = 0;
        for (int sensor = 0; sensor < aperture.sensors(); sensor++) {
            sum += aperture.delaysS()[sensor] * Math.log(gains[sensor]);
        }
        return Math.abs(sum) * aperture.spanS() / aperture.inertia();
    }

    float gain(int sensor) {
        return gains[sensor];
    }

    private int slot(int index) {
        return (end - size + index + ring.length) % ring.length;
    }
}
