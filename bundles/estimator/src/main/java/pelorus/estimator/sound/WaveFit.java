package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.DirectionScan;

/** Plane waves from a set of directions, fitted to every cell of the frame. */
final class WaveFit {
    private final SoundFrame frame;
    private final CellFit cellFit;
    private final DirectionScan scan;
    private final Wave[] waves;
    private final double[] cosines;
    private final Clutter clutter;
    private int count;

    WaveFit(SoundFrame frame, int maxSensors, int maxWaves, DirectionScan scan) {
        this.frame = frame;
        this.scan = scan;
        cellFit = new CellFit(frame, maxSensors, maxWaves);
        waves = new Wave[maxWaves];
        Arrays.setAll(waves, index -> new Wave(frame, maxSensors, maxWaves));
        cosines = new double[maxWaves];
        clutter = new Clutter(frame);
    }

    /** Fits the first {@code waveCount} of {@link #cosines()}; with {@code scanning}, also scans what they leave. */
    void fit(Spectra spectra, int waveCount, boolean scanning) {
        count = waveCount;
        scan.clear();
        for (int index = 0; index < count; index++) {
            waves[index].clear();
        }
        for (int cell = 0; cell < frame.cells().count(); cell++) {
            cellFit.fit(spectra, cell, cosines, count);
            double spill = 0;
            for (int index = 0; index < count && cellFit.separates(); index++) {
                spill += waves[index].read(cellFit, cell, index, waves, cosines);
            }
            clutter.read(cellFit, cell, spill);
            if (scanning) {
                cellFit.addMisfit(clutter.scanWeight(cell), scan);
            }
        }
        if (scanning) {
            scan.evaluate();
        }
        for (int index = 0; index < count; index++) {
            waves[index].error().finish();
        }
        clutter.finish(count > 1 && count == frame.sensors() - 1);
    }

    /** The directions to fit, for the caller to set. */
    double[] cosines() {
        return cosines;
    }

    int count() {
        return count;
    }

    Wave wave(int index) {
        return waves[index];
    }

    Clutter clutter() {
        return clutter;
    }

    /** The waves' beams in one cell, valid until the next call. */
    ComplexMatrix beams(Spectra spectra, int cell) {
        cellFit.fit(spectra, cell, cosines, count);
        return cellFit.beams;
    }
}
