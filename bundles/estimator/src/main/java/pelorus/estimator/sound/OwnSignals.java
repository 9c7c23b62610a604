package pelorus.estimator.sound;

import java.util.Arrays;
import org.ejml.data.FMatrixRMaj;
import org.ejml.dense.row.CommonOps_FDRM;
import pelorus.numerics.kernel.PlainKernel;

/**
 * The {@link WaveMap} of the window in diffuse sound, once all is taken out that the accepted sources' signals predict.
 * Their early echoes and the array's errors go with them, so what is left has a signal of its own.
 *
 * <p>It works on u = Γ⁻¹ y, where Γ is the coherence of diffuse sound and a little white noise. Then aᴴ u is the
 * superdirective beam, Γ⁻¹ takes the projector's place, and tr(Γ M) that of the trace.
 */
final class OwnSignals {
    /** The white noise that is assumed beside diffuse sound of 1. */
    private static final double WHITE_SHARE = 0.1;

    final WaveMap waves;

    /** Γ⁻¹. */
    final BinMatrix inverse;

    /** Each cell's sums of it, over its number of bins. */
    final float[][] inverseSums;

    private final CellScan scan;
    private final Deflation deflation;
    private final BinMatrix window;
    private final BinMatrix rest;
    private final BinMatrix free;
    private final float[][] noiseSums;
    private final float[] scratch;
    private int count;

    OwnSignals(CellScan scan, Deflation deflation) {
        this.scan = scan;
        this.deflation = deflation;
        int sensors = scan.sensors.length;
        waves = new WaveMap("own", scan);
        inverse = new BinMatrix(sensors, scan.cells.bins());
        window = new BinMatrix(sensors, scan.cells.bins());
        rest = new BinMatrix(sensors, scan.cells.bins());
        free = new BinMatrix(sensors, scan.cells.bins());
        scratch = new float[scan.cells.bins()];
        noiseSums = scan.newSums();
        inverseSums = scan.newSums();
        scan.sumDiffuse(noiseSums);
        FMatrixRMaj noise = new FMatrixRMaj(sensors, sensors);
        for (int cell = 0; cell < noiseSums.length; cell++) {
            noiseSums[cell][scan.terms() - 1] *= (float) (1 + WHITE_SHARE);
            invert(cell, noise);
        }
        scan.sum(inverse, scratch, inverseSums);
        for (int cell = 0; cell < inverseSums.length; cell++) {
            PlainKernel.scale(inverseSums[cell], 1f / (scan.cells.end(cell) - scan.cells.first(cell)));
        }
    }

    private void invert(int cell, FMatrixRMaj noise) {
        for (int i = 0; i < noise.numRows; i++) {
            for (int j = 0; j < noise.numCols; j++) {
                double wavelengths =
                        scan.aperture.point(i).distance(scan.aperture.point(j)) * scan.cells.frequency(cell);
                noise.set(i, j, (float) (CellScan.diffuseCoherence(wavelengths) + (i == j ? WHITE_SHARE : 0)));
            }
        }
        CommonOps_FDRM.invert(noise);
        for (int i = 0; i < noise.numRows; i++) {
            for (int j = 0; j <= i; j++) {
                Arrays.fill(inverse.lower[i][j].re, scan.cells.first(cell), scan.cells.end(cell), noise.get(i, j));
            }
        }
    }

    /** Keeps a share of the window. */
    void age(float kept) {
        window.setScaled(window, kept);
        PlainKernel.scale(waves.floors, kept);
    }

    /** Adds a segment's u, and the floor of each of its patches. */
    void add(BinVector[] whitened, float[] floors) {
        window.addOuter(whitened, whitened);
        PlainKernel.addRow(floors, 1, waves.floors);
    }

    /** Maps the window with no source accepted. */
    void begin() {
        count = 0;
        rest.setScaled(window, 1);
        free.setScaled(inverse, 1);
        evaluate();
    }

    void accept(double[] direction) {
        if (++count < scan.sensors.length) {
            deflation.steer(direction);
            deflation.regress(rest);
            deflation.regress(free);
        }
        evaluate();
    }

    private void evaluate() {
        scan.sum(rest, scratch, waves.restSums);
        scan.sum(free, scratch, waves.freeSums);
        for (int cell = 0; cell < waves.rests.length; cell++) {
            waves.rests[cell] = scan.product(waves.restSums[cell], noiseSums[cell]);
        }
        waves.evaluate(count);
    }
}
