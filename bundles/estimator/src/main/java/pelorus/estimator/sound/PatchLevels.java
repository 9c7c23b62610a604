package pelorus.estimator.sound;

import pelorus.api.spectra.WidebandSpectra;
import pelorus.estimator.network.FeatureTable;

/**
 * The log energy of each patch, which is one cell of one segment, beside the patches before it. The levels are those of
 * the input, so that frames of different scales can be compared.
 */
final class PatchLevels {
    /** So many earlier segments are looked at. */
    private static final int LOOK_BACK = 2;

    /** From one segment to the next, the level of a past peak falls by this much: 10 dB in 0.7 s of speech. */
    private static final float PEAK_FALL = 0.05f;

    /** A patch votes if its level has risen by this much. */
    private static final float RISE = 0.15f;

    /** Steady sound has an evenness near 1, and a click in 15 segments one of 0.15. */
    private static final double IMPULSIVE = 0.3;

    private static final double STEADY = 0.7;

    private final Cells cells;
    private final float[][] levels;
    private final float[][] earlier;
    private final float[] peaks;
    private final float[] floors;

    /** For each cell, sums over the window of the level, its square and the energy; and the number of segments. */
    private final double[][] sums;

    private double segments;
    private double logScale;
    private double meanLevel;
    private double frameLevel;
    private double evenness;
    private float commonRise;
    private float commonOverPeak;
    private float mostOverPeak;
    private double imbalance;
    private double imbalanceSum;
    private int segment;
    private long segmentsSeen;

    PatchLevels(Cells cells) {
        this.cells = cells;
        levels = new float[cells.layout.snapshots()][cells.count()];
        earlier = new float[LOOK_BACK + 1][cells.count()];
        peaks = new float[cells.count()];
        floors = new float[cells.count()];
        sums = new double[3][cells.count()];
    }

    static long memoryBytes(Cells cells) {
        return (cells.layout.snapshots() + LOOK_BACK + 16L) * (24 + Float.BYTES * cells.count());
    }

    /** Measures all segments of a frame, and keeps a share of the window's sums. */
    void measure(WidebandSpectra spectra, FrameLevels frame, double kept) {
        int count = spectra.keptSegments();
        int floats = 2 * spectra.sensors();
        logScale = Math.log(spectra.powerScale() * spectra.snapshotCount());
        segments = kept * segments + count;
        imbalanceSum *= kept;
        cells.sum(frame.floors, floors);
        meanLevel = 0;
        frameLevel = 0;
        evenness = 0;
        for (int cell = 0; cell < floors.length; cell++) {
            floors[cell] /= (float) spectra.snapshotCount();
            double sum = 0;
            double squares = 0;
            double energies = 0;
            double squaredEnergies = 0;
            for (int at = 0; at < count; at++) {
                float energy = floors[cell];
                for (int bin = cells.first(cell); bin < cells.end(cell); bin++) {
                    energy += squaredNorm(spectra.snapshots(bin), at * floats, floats) / spectra.sensors();
                }
                levels[at][cell] = (float) (Math.log(energy) + logScale);
                sum += levels[at][cell];
                squares += (double) levels[at][cell] * levels[at][cell];
                energies += energy;
                squaredEnergies += (double) energy * energy;
            }
            sums[0][cell] = kept * sums[0][cell] + sum;
            sums[1][cell] = kept * sums[1][cell] + squares;
            sums[2][cell] = kept * sums[2][cell] + energies * Math.exp(logScale);
            meanLevel += mean(cell) / floors.length;
            frameLevel += sum / count / floors.length;
            evenness += energies * energies / squaredEnergies / count / floors.length;
        }
    }

    private static float squaredNorm(float[] values, int from, int count) {
        float reals = 0;
        float imaginaries = 0;
        for (int at = from; at < from + count; at += 2) {
            reals += values[at] * values[at];
            imaginaries += values[at + 1] * values[at + 1];
        }
        return reals + imaginaries;
    }

    /** Turns to a segment. One that follows no other counts as steady. */
    void advance(int index, boolean follows) {
        segment = index;
        segmentsSeen++;
        float[] oldest = earlier[LOOK_BACK];
        System.arraycopy(earlier, 0, earlier, 1, LOOK_BACK);
        earlier[0] = oldest;
        for (int back = 0; back <= (follows ? 0 : LOOK_BACK); back++) {
            System.arraycopy(levels[index], 0, earlier[back], 0, peaks.length);
        }
        commonRise = 0;
        commonOverPeak = 0;
        for (int cell = 0; cell < peaks.length; cell++) {
            peaks[cell] = follows ? Math.max(peaks[cell], earlier[1][cell]) - PEAK_FALL : earlier[0][cell];
            commonRise += rise(cell, 1) / peaks.length;
            commonOverPeak += (earlier[0][cell] - peaks[cell]) / peaks.length;
        }
        mostOverPeak = index == 0 ? commonOverPeak : Math.max(mostOverPeak, commonOverPeak);
    }

    /** Takes the segment's values. A drop of rain on the housing is far louder at one sensor than at the others. */
    void compareSensors(BinVector[] y) {
        imbalance = Math.max(0, BinVector.imbalance(y));
        imbalanceSum += imbalance;
    }

    private float rise(int cell, int back) {
        return earlier[0][cell] - earlier[back][cell];
    }

    private double mean(int cell) {
        return sums[0][cell] / segments;
    }

    private double deviation(int cell) {
        return Math.sqrt(Math.max(0, sums[1][cell] / segments - mean(cell) * mean(cell)));
    }

    /** Whether a few segments hold most of the latest frame's energy. */
    boolean isImpulsive() {
        return evenness < IMPULSIVE;
    }

    boolean isSteady() {
        return evenness > STEADY;
    }

    /** Direct sound comes before its echoes, so a patch that grows louder says most about its source. */
    boolean grows(int cell) {
        return rise(cell, 1) > RISE;
    }

    float onset(int cell) {
        return Math.max(0.01f, Math.min(2, Math.min(rise(cell, 1), rise(cell, 2))));
    }

    /** From 0 for a patch under the recent peak, as an echo is, to 1 for one well above it. */
    float lead(int cell) {
        return Math.max(0, Math.min(1, earlier[0][cell] - peaks[cell] + commonOverPeak / 2));
    }

    /** The patch's energy at one sensor, with its floor, in the frame's scale. */
    float energy(int cell) {
        return (float) Math.exp(levels[segment][cell] - logScale);
    }

    /** The same in the input's scale. */
    double inputEnergy(int cell) {
        return Math.exp(levels[segment][cell]);
    }

    long segmentsSeen() {
        return segmentsSeen;
    }

    float floor(int cell) {
        return floors[cell];
    }

    /** The window's mean energy of a patch, in the same scale. */
    double meanEnergy(int cell) {
        return sums[2][cell] / segments * Math.exp(-logScale);
    }

    void addPatchFeatures(int cell, FeatureTable table) {
        table.add("rise", rise(cell, 1))
                .add("riseOverTwo", rise(cell, 2))
                .add("commonRise", commonRise)
                .addLog("imbalance", imbalance + 1e-3)
                .add("overPeak", earlier[0][cell] - peaks[cell])
                .add("commonOverPeak", commonOverPeak)
                .add("overCellMean", earlier[0][cell] - mean(cell))
                .add("overMean", earlier[0][cell] - meanLevel)
                .add("cellDeviation", deviation(cell));
    }

    void addSceneFeatures(FeatureTable table) {
        table.addLog("windowSegments", segments)
                .add("frameLevel", frameLevel - meanLevel)
                .addLog("evenness", evenness)
                .addLog("imbalance", imbalanceSum / segments + 1e-3)
                .add("overPeak", mostOverPeak);
        for (int group = 0; group < Cells.GROUPS; group++) {
            int first = cells.firstOfGroup(group);
            int end = cells.endOfGroup(group);
            double level = 0;
            double deviation = 0;
            for (int cell = first; cell < end; cell++) {
                level += mean(cell) - meanLevel;
                deviation += deviation(cell);
            }
            table.add("", "level", group, level / (end - first)).add("", "deviation", group, deviation / (end - first));
        }
    }
}
