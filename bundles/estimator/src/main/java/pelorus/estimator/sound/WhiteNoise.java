package pelorus.estimator.sound;

import pelorus.estimator.fit.Bands;
import pelorus.estimator.network.FeatureTable;
import pelorus.numerics.ComplexMatrix;

/**
 * The share of a frame's power that is white noise, as the harmonic mean D / tr R⁻¹ of a covariance's eigenvalues. It
 * needs no directions. A few sources leave some eigenvalues small, and sound from all around does not. So it tells them
 * apart before the first wave is taken out, and later shows whether more than noise is left.
 */
final class WhiteNoise {
    /** An inverse costs the cube of its size, so only the first sensors and a few cells of each group are used. */
    private static final int MOST_SENSORS = 8;

    private static final int CELLS_PER_GROUP = 3;

    private final Cells cells;
    private final int sensors;
    private final ComplexMatrix inverse;
    private final double[] logShares = new double[Cells.GROUPS];

    WhiteNoise(Cells cells, int allSensors) {
        this.cells = cells;
        sensors = Math.min(MOST_SENSORS, allSensors);
        inverse = new ComplexMatrix(sensors, sensors);
        inverse.reshape(sensors, sensors);
    }

    void measure(Bands bands) {
        for (int group = 0; group < logShares.length; group++) {
            int first = cells.firstOfGroup(group);
            int size = cells.endOfGroup(group) - first;
            logShares[group] = 0;
            for (int part = 0; part < CELLS_PER_GROUP; part++) {
                int cell = first + (int) ((part + 0.5) * size / CELLS_PER_GROUP);
                logShares[group] += Math.log(share(bands.covariance(cell))) / CELLS_PER_GROUP;
            }
        }
    }

    private double share(ComplexMatrix covariance) {
        for (int column = 0; column < sensors; column++) {
            inverse.setColumn(column, covariance, column);
        }
        return BinMatrix.ROUNDING + (inverse.invert() ? sensors / inverse.trace() : 0);
    }

    void addSceneFeatures(FeatureTable table) {
        for (int group = 0; group < logShares.length; group++) {
            table.add("waves.", "white", group, logShares[group]);
        }
    }
}
