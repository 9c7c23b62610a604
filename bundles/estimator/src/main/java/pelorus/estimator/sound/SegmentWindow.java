package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.WidebandSpectra;

/**
 * Passes each segment, once, into the sums of the window: the coherences, the whitened covariance, the signatures and the votes. Older
 * frames fade. A patch counts by its amplitude against the cell's mean, so that a loud moment does not decide alone.
 */
final class SegmentWindow {
    /** The window fades to 1 / e in so many segments, which is 1.6 s of speech. */
    static final int SEGMENTS = 100;

    final PatchLevels levels;
    final CoherenceMap coherences;
    final OwnSignals own;
    final Votes votes;
    final RoomSignatures signatures;

    private final CellScan scan;
    private final float[][] snapshots;
    private final BinVector[] y;
    private final BinVector[] whitened;
    private final float[][] sums;
    private final float[] scratch;
    private final float[] energies;
    private final float[] floors;
    private final double[] meanEnergies;
    private boolean follows;

    SegmentWindow(CellScan scan, Deflation deflation, VoteWeights weights, int maxSources) {
        this.scan = scan;
        int bins = scan.cells.bins();
        levels = new PatchLevels(scan.cells);
        coherences = new CoherenceMap(scan, maxSources);
        own = new OwnSignals(scan, deflation);
        votes = new Votes(scan, own, weights, 2 * SEGMENTS);
        signatures = new RoomSignatures(scan, own.inverse);
        snapshots = new float[bins][];
        y = BinVector.array(scan.sensors.length, bins);
        whitened = BinVector.array(y.length, bins);
        sums = scan.newSums();
        scratch = new float[bins];
        energies = new float[sums.length];
        floors = new float[sums.length];
        meanEnergies = new double[sums.length];
    }

    static long memoryBytes(CellScan scan, int maxSources) {
        return PatchLevels.memoryBytes(scan.cells)
                + RoomSignatures.memoryBytes(scan)
                + Votes.memoryBytes(scan, 2 * SEGMENTS)
                + (maxSources + 1L) * scan.cells.count() * (24 + Float.BYTES * scan.terms());
    }

    /** Keeps a share of the window, which is 0 unless the frame follows the last one. */
    void begin(WidebandSpectra spectra, FrameLevels frame, float kept) {
        follows = kept > 0;
        levels.measure(spectra, frame, kept);
        coherences.age(kept);
        own.age(kept);
        votes.age(kept);
        signatures.age(kept);
    }

    /** Of a frame that holds only noise, only the levels are followed. */
    void skip(WidebandSpectra spectra) {
        for (int segment = 0; segment < spectra.keptSegments(); segment++) {
            levels.advance(segment, follows(spectra, segment));
        }
    }

    private boolean follows(WidebandSpectra spectra, int segment) {
        return segment == 0 ? follows : segment % spectra.runLength() != 0;
    }

    void add(WidebandSpectra spectra, FrameLevels frame) {
        Arrays.setAll(snapshots, spectra::snapshots);
        Arrays.setAll(meanEnergies, levels::meanEnergy);
        for (int segment = 0; segment < spectra.keptSegments(); segment++) {
            boolean continues = follows(spectra, segment);
            levels.advance(segment, continues);
            load(segment, frame.gains);
            signatures.add(y, segment, spectra, frame);
            weighPatches();
            levels.compareSensors(y);
            scan.sumOuter(y, scratch, sums);
            coherences.add(sums, floors);
            own.inverse.multiplyReal(y, whitened);
            own.add(whitened, floors);
            vote(continues);
        }
    }

    private void load(int segment, float[] gains) {
        for (int sensor = 0; sensor < y.length; sensor++) {
            y[sensor].gather(
                    snapshots, 2 * (segment * gains.length + scan.sensors[sensor]), gains[scan.sensors[sensor]]);
        }
    }

    /** Scales y, and fills the floors. */
    private void weighPatches() {
        for (int cell = 0; cell < sums.length; cell++) {
            double weight = 1 / Math.sqrt(levels.energy(cell) * meanEnergies[cell]);
            floors[cell] = (float) (weight * levels.floor(cell) * y.length);
            Arrays.fill(scratch, scan.cells.first(cell), scan.cells.end(cell), (float) Math.sqrt(weight));
        }
        for (BinVector sensor : y) {
            sensor.setScaled(sensor, scratch);
        }
    }

    private void vote(boolean continues) {
        scan.sumOuter(whitened, scratch, sums);
        BinVector.dot(whitened, y, scratch);
        scan.cells.sum(scratch, energies);
        for (int cell = 0; cell < energies.length; cell++) {
            energies[cell] += floors[cell] + Float.MIN_NORMAL;
        }
        votes.add(sums, energies, levels, continues);
    }
}
