package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.WidebandSpectra;
import pelorus.estimator.network.FeatureTable;
import pelorus.numerics.kernel.PlainKernel;

/**
 * How alike the array's response at one frequency is from one block of segments to the next. A segment is far shorter
 * than a room's echoes, so it sees even one source as coming from everywhere. A block's sum resolves frequency finely
 * enough to hold the echoes too. One source then gives the same vector z in every block, and several do not. The
 * likeness of two blocks is |z₁ᴴ Γ⁻¹ z₂|² / (z₁ᴴ Γ⁻¹ z₁ · z₂ᴴ Γ⁻¹ z₂), for the coherence Γ of diffuse sound.
 */
final class RoomSignatures {
    /** Blocks are compared at these lengths, since how fast their likeness grows tells how long the echoes are. */
    private static final int[] LENGTHS = {1, 4, 16};
    /** A block with this share of the frame's mean energy counts half. */
    private static final float QUIET = 0.2f;

    private final Cells cells;
    private final BinMatrix inverse;

    /** An odd bin's centre turns by half a cycle from one segment to the next. So each has a sign for odd segments. */
    private final float[][] signs;

    private final BinVector[] sum;
    private final BinVector[] whitened;
    private final BinVector overlap;
    private final float[] energies;
    private final float[] scales;
    private final Stage[] stages = new Stage[LENGTHS.length];

    /** The last block of one length, and for each cell the window's sums of the likeness's two terms. */
    private final class Stage {
        final BinVector[] last = BinVector.array(sum.length, cells.bins());
        final float[] lastEnergies = new float[cells.bins()];
        final float[] overlaps = new float[cells.count()];
        final float[] possible = new float[cells.count()];
    }

    RoomSignatures(CellScan scan, BinMatrix inverse) {
        this.inverse = inverse;
        cells = scan.cells;

        signs = new float[2][cells.bins()];
        for (int bin = 0; bin < cells.bins(); bin++) {
            signs[0][bin] = 1;
            signs[1][bin] = 1 - 2 * (Math.round(cells.layout.bandsHz().get(bin) / cells.binHz) & 1);
        }
        sum = BinVector.array(scan.sensors.length, cells.bins());
        whitened = BinVector.array(sum.length, cells.bins());
        overlap = new BinVector(cells.bins());
        energies = new float[cells.bins()];
        scales = new float[cells.bins()];
        Arrays.setAll(stages, stage -> new Stage());
    }

    static long memoryBytes(CellScan scan) {
        return BinVector.bytes((LENGTHS.length + 2L) * (scan.sensors.length + 2), scan.cells.bins());
    }

    /** Keeps a share of the window. */
    void age(float kept) {
        for (Stage stage : stages) {
            PlainKernel.scale(stage.overlaps, kept);
            PlainKernel.scale(stage.possible, kept);
            PlainKernel.scale(stage.lastEnergies, Math.signum(kept));
        }
    }

    /** Adds one of a frame's segments. A block lies within a run of segments that follow each other. */
    void add(BinVector[] y, int segment, WidebandSpectra spectra, FrameLevels levels) {
        int runLength = spectra.runLength();
        int gathered = segment % runLength % LENGTHS[LENGTHS.length - 1] + 1;
        for (int sensor = 0; sensor < y.length; sensor++) {
            if (gathered == 1) {
                sum[sensor].clear();
            }
            sum[sensor].addScaled(y[sensor], signs[gathered & 1]);
        }
        for (int stage = 0; stage < stages.length; stage++) {
            if (gathered == Math.min(LENGTHS[stage], runLength)) {
                compare(stages[stage], levels, (float) gathered * y.length / spectra.snapshotCount());
            }
        }
    }

    private void compare(Stage stage, FrameLevels levels, float usual) {
        inverse.multiplyReal(sum, whitened);
        BinVector.dot(whitened, sum, energies);
        overlap.clear();
        for (int sensor = 0; sensor < sum.length; sensor++) {
            overlap.addCross(stage.last[sensor], whitened[sensor]);
        }
        for (int bin = 0; bin < scales.length; bin++) {
            float weight = 1 / (Math.abs(energies[bin]) + usual * (QUIET * levels.powers[bin] + levels.floors[bin]));
            if (stage.lastEnergies[bin] > 0) {
                float square = overlap.re[bin] * overlap.re[bin] + overlap.im[bin] * overlap.im[bin];
                stage.overlaps[bin / cells.width] += weight * square;
                stage.possible[bin / cells.width] += weight * energies[bin] * stage.lastEnergies[bin];
            }
            stage.lastEnergies[bin] = weight * energies[bin];
            scales[bin] = (float) Math.sqrt(weight);
        }
        for (int sensor = 0; sensor < sum.length; sensor++) {
            stage.last[sensor].setScaled(sum[sensor], scales);
        }
    }

    /** For each group of cells: how unlike single segments are, and how much of that is left in longer blocks. */
    void addSceneFeatures(FeatureTable table) {
        for (int group = 0; group < Cells.GROUPS; group++) {
            double single = unlikeness(stages[0], group);
            table.add("signatures.", "single", group, Math.log(single))
                    .add("signatures.", "short", group, Math.log(unlikeness(stages[1], group) / single))
                    .add("signatures.", "long", group, Math.log(unlikeness(stages[2], group) / single));
        }
    }

    /** NaN until two blocks have been heard. */
    private double unlikeness(Stage stage, int group) {
        double overlaps = 0;
        double possible = 0;
        for (int cell = cells.firstOfGroup(group); cell < cells.firstOfGroup(group + 1); cell++) {
            overlaps += stage.overlaps[cell];
            possible += stage.possible[cell];
        }
        return 1.01 - overlaps / possible;
    }
}
