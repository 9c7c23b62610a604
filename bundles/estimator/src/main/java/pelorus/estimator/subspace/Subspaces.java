package pelorus.estimator.subspace;

import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.HermitianEigen;

/** The eigenvalues and the principal vectors of each band of a frame. For one thread. */
public final class Subspaces {
    private final HermitianEigen eigen;
    private final float[][] values;
    private final float[][] vectors;
    private final float[] projector;
    private final int maxVectors;
    private int sensors;

    public Subspaces(Layout layout, int maxVectors) {
        this.maxVectors = maxVectors;
        eigen = new HermitianEigen(layout.sensors(), maxVectors);
        values = new float[layout.bands()][layout.sensors()];
        vectors = new float[layout.bands()][2 * maxVectors * layout.sensors()];
        projector = new float[2 * layout.sensors() * layout.sensors()];
    }

    public static long memoryBytes(Layout layout, int maxVectors) {
        long floats = layout.bands() * ((1L + 2L * maxVectors) * layout.sensors() + 12)
                + 2L * layout.sensors() * layout.sensors();
        return Float.BYTES * floats + HermitianEigen.memoryBytes(layout.sensors(), maxVectors) + 128;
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

    /** The lower half of the projector onto the first {@code rank} vectors, valid until the next call. */
    public float[] projector(int band, int rank) {
        float[] basis = vectors[band];
        for (int row = 0; row < sensors; row++) {
            for (int column = 0; column <= row; column++) {
                float re = 0;
                float im = 0;
                for (int start = 0; start < rank * sensors; start += sensors) {
                    int left = 2 * (start + row);
                    int right = 2 * (start + column);
                    re += basis[left] * basis[right] + basis[left + 1] * basis[right + 1];
                    im += basis[left + 1] * basis[right] - basis[left] * basis[right + 1];
                }
                projector[2 * (row * sensors + column)] = re;
                projector[2 * (row * sensors + column) + 1] = im;
            }
        }
        return projector;
    }
}
