package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.estimator.judge.FeatureRow;
import pelorus.numerics.kernel.PlainKernel;

/**
 * How alike the array's signature at one frequency is from one block of segments to another. A segment is far shorter
 * than a room's echoes, so it sees even one source as coming from everywhere. A block resolves frequency finely enough
 * to hold the echoes too: one source then has the same signature in every block, and several have not.
 */
final class RoomSignatures {
    /** Blocks are also cut short to these shares, since how fast the likeness grows tells how long the echoes are. */
    private static final int[] DIVISORS = {16, 4, 2, 1};

    static final int FEATURES = 2 * DIVISORS.length + BinWeights.QUARTERS + 2;

    private static final int LONGEST_BLOCK = 16;
    private static final int MOST_BLOCKS = 16;
    private static final int MOST_SENSORS = 8;
    /** The frequencies a quarter of a bin from its centre, on either side, turn so far from segment to segment. */
    private static final double[] TURNS_RAD = {-Math.PI / 4, Math.PI / 4};
    /** A block with this share of the mean energy counts half. */
    private static final float QUIET = 0.2f;

    private final Window window;
    /** By frequency, block and sensor. */
    private final BinVector[][][] sums;

    private final int[] starts = new int[MOST_BLOCKS];
    private final float[] signs;
    private final float[][] energies;
    private final float[][] scales;
    private final float[] mean;
    /** For each bin: the overlaps of all pairs of blocks and what they could be, then the same for neighbours. */
    private final float[][] totals;

    private final BinVector scratch;
    private int sensors;
    private int blocks;

    RoomSignatures(Window window, int sensors) {
        this.window = window;
        int bins = window.bins();
        sums = new BinVector[TURNS_RAD.length][][];
        Arrays.setAll(sums, turn -> BinVector.array(MOST_BLOCKS, Math.min(sensors, MOST_SENSORS), bins));
        signs = new float[bins];
        for (int bin = 0; bin < bins; bin++) {
            // An odd bin's centre turns by half a cycle in a hop of half a segment.
            signs[bin] = 1 - 2 * (Math.round(window.centreHz[bin] / window.binHz) & 1);
        }
        energies = new float[MOST_BLOCKS][bins];
        scales = new float[MOST_BLOCKS][bins];
        mean = new float[bins];
        totals = new float[4][bins];
        scratch = new BinVector(bins);
    }

    static long vectors(int sensors) {
        return MOST_BLOCKS * ((long) TURNS_RAD.length * Math.min(sensors, MOST_SENSORS) + 1) + 4;
    }

    void addFeatures(FeatureRow row) {
        int length = findBlocks();
        row.addLog(length).addLog(blocks);
        if (blocks < 2 || length < DIVISORS[1]) {
            row.addMissing(FEATURES - 2);
            return;
        }
        sensors = Math.min(window.sensors(), MOST_SENSORS);
        double coarse = 0;
        for (int done = 0, stage = 0; stage < DIVISORS.length; stage++) {
            for (; done < Math.max(1, length / DIVISORS[stage]); done++) {
                addSegments(done);
            }
            compare();
            double unlike = unlikeness(totals[0], totals[1]);
            coarse = stage == 0 ? unlike : coarse;
            row.addLog(stage == 0 ? unlike : unlike / coarse);
            row.addLog(unlikeness(totals[2], totals[3]) / unlike);
        }
        for (int bin = 0; bin < mean.length; bin++) {
            mean[bin] = 1 - totals[0][bin] / totals[1][bin];
        }
        window.weights.addQuarters(mean, coarse / 4, row);
    }

    private double unlikeness(float[] overlaps, float[] possible) {
        return 1.001 - window.weights.mean(overlaps) / window.weights.mean(possible);
    }

    /** Takes the latest blocks that lie within a run of segments, and returns their length. */
    private int findBlocks() {
        int length = 1;
        while (length < Math.min(LONGEST_BLOCK, window.segments()) && !window.startsRun(length)) {
            length++;
        }
        blocks = 0;
        for (int segment = window.segments() - 1, gathered = 1; segment >= 0 && blocks < MOST_BLOCKS; segment--) {
            if (gathered == length) {
                starts[blocks++] = segment;
            }
            gathered = gathered == length || window.startsRun(segment) ? 1 : gathered + 1;
        }
        return length;
    }

    /** One more term of each block's transform along time. */
    private void addSegments(int index) {
        int first = (window.sensors() - sensors) / 2;
        for (int turn = 0; turn < sums.length; turn++) {
            float cosine = (float) Math.cos(index * TURNS_RAD[turn]);
            float sine = (float) Math.sin(index * TURNS_RAD[turn]);
            for (int bin = 0; bin < signs.length; bin++) {
                float sign = index % 2 == 1 ? signs[bin] : 1;
                scratch.re[bin] = sign * cosine;
                scratch.im[bin] = sign * sine;
            }
            for (int block = 0; block < blocks; block++) {
                BinVector[] y = window.segment(starts[block] + index);
                for (int sensor = 0; sensor < sensors; sensor++) {
                    if (index == 0) {
                        sums[turn][block][sensor].setProduct(y[first + sensor], scratch);
                    } else {
                        sums[turn][block][sensor].addProduct(y[first + sensor], scratch);
                    }
                }
            }
        }
    }

    private void compare() {
        for (float[] total : totals) {
            Arrays.fill(total, Window.ROUNDING);
        }
        for (BinVector[][] signatures : sums) {
            weigh(signatures);
            for (int block = 1; block < blocks; block++) {
                for (int other = 0; other < block; other++) {
                    scratch.setBeam(signatures[block], signatures[other], sensors);
                    addPair(block, other, totals[0], totals[1]);
                }
                addPair(block, block - 1, totals[2], totals[3]);
            }
        }
    }

    private void weigh(BinVector[][] signatures) {
        Arrays.fill(mean, (float) Math.sqrt(Float.MIN_NORMAL));
        for (int block = 0; block < blocks; block++) {
            BinVector.dot(signatures[block], signatures[block], sensors, energies[block]);
            PlainKernel.addRow(energies[block], QUIET / blocks, mean);
        }
        for (int block = 0; block < blocks; block++) {
            for (int bin = 0; bin < mean.length; bin++) {
                scales[block][bin] = 1 / (energies[block][bin] + mean[bin]);
                energies[block][bin] *= scales[block][bin];
            }
        }
    }

    /** The scratch holds the two signatures' inner product. */
    private void addPair(int block, int other, float[] overlaps, float[] possible) {
        for (int bin = 0; bin < mean.length; bin++) {
            overlaps[bin] += scratch.power(bin) * scales[block][bin] * scales[other][bin];
            possible[bin] += energies[block][bin] * energies[other][bin];
        }
    }
}
