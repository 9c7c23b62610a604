package pelorus.estimator.subspace;

import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.HermitianEigen;

/** The eigenvalues and the principal vectors of each band of a frame. For one thread. */
public final class Subspaces {
    private final HermitianEigen eigen;
    private final float[][] values;
    private final float[][] vectors;
    private final ComplexMatrix basis;
    private final ComplexMatrix projector;
    private final int maxVectors;
    private int sensors;

    public Subspaces(Layout layout, int maxVectors) {
        this.maxVectors = maxVectors;
        eigen = new HermitianEigen(layout.sensors(), maxVectors);
        values = new float[layout.bands()][layout.sensors()];
        vectors = new float[layout.bands()][2 * maxVectors * layout.sensors()];
        basis = new ComplexMatrix(layout.sensors(), maxVectors);
        projector = new ComplexMatrix(layout.sensors(), layout.sensors());
    }

    public static long memoryBytes(Layout layout, int maxVectors) {
        long floats = layout.bands() * ((1L + 2L * maxVectors) * layout.sensors() + 12);
        return Float.BYTES * floats
                + ComplexMatrix.memoryBytes(layout.sensors(), layout.sensors() + maxVectors + 1L)
                + HermitianEigen.memoryBytes(layout.sensors(), maxVectors)
                + 128;
    }

    /** Needs a frame with at least one live sensor. */
    public void decompose(Spectra spectra) {
        sensors = spectra.sensors();
        for (int band = 0; band < values.length; band++) {
            eigen.decompose(
                    spectra.covariance(band), sensors, Math.min(maxVectors, sensors), values[band], vectors[band]);
        }
    }

    /** One value for each live sensor, largest first, in the covariance's scale. */
    public float[] values(int band) {
        return values[band];
    }

    /** One complex value for each live sensor, for each principal vector in turn. */
    public float[] vectors(int band) {
        return vectors[band];
    }

    /** The projector onto the first {@code rank} vectors, valid until the next call. */
    public ComplexMatrix projector(int band, int rank) {
        basis.setColumns(vectors[band], sensors, rank);
        projector.setZero(sensors, sensors);
        projector.addOuterProduct(1, basis, basis);
        return projector;
    }
}
