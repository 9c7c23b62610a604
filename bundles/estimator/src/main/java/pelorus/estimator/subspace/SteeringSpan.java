package pelorus.estimator.subspace;

import org.ejml.data.CMatrixRMaj;
import org.ejml.dense.row.CommonOps_CDRM;
import org.ejml.dense.row.decompose.TriangularSolver_CDRM;
import org.ejml.dense.row.decompose.qr.QRDecompositionHouseholderColumn_CDRM;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;

/**
 * The span of the steering vectors V of some angles in one band: the energy inside it, and the beams V⁺ that take the
 * amplitudes A₀ = V⁺ Y out of the data. Phases count from the layout's first sensor. For one thread.
 */
public final class SteeringSpan {
    /** A faint ridge below V keeps the beams finite where two vectors coincide, as all do at a low frequency. */
    private static final double RIDGE = 1e-4;

    private final Layout layout;
    private final QRDecompositionHouseholderColumn_CDRM qr = new QRDecompositionHouseholderColumn_CDRM();
    private final HermitianProduct covariance;
    private final CMatrixRMaj steering;
    private final CMatrixRMaj basis;
    private final CMatrixRMaj product;
    private final CMatrixRMaj triangle;
    private final CMatrixRMaj overlaps;
    private final CMatrixRMaj beams;
    private final float[] beamRow;
    private int sensors;
    private int count;

    public SteeringSpan(Layout layout, int maxSources) {
        this.layout = layout;
        int columns = Math.max(1, maxSources);
        covariance = new HermitianProduct(layout.sensors(), columns);
        steering = new CMatrixRMaj(layout.sensors() + columns, columns);
        basis = new CMatrixRMaj(layout.sensors() + columns, columns);
        product = new CMatrixRMaj(layout.sensors(), columns);
        beams = new CMatrixRMaj(layout.sensors(), columns);
        triangle = new CMatrixRMaj(columns, columns);
        overlaps = new CMatrixRMaj(columns, columns);
        beamRow = new float[2 * columns];
        qr.setExpectedMaxSize(steering.numRows, columns);
    }

    public static long memoryBytes(Layout layout, int maxSources) {
        return 2L * Float.BYTES * (maxSources + 2) * (5L * layout.sensors() + 5L * maxSources + 16)
                + HermitianProduct.memoryBytes(layout.sensors(), Math.max(1, maxSources))
                + 512;
    }

    /** Takes the first {@code angles} directions, given as cos φ. There must be at least one. */
    public void fit(Spectra spectra, int band, double[] cosines, int angles) {
        sensors = spectra.sensors();
        count = angles;
        covariance.use(spectra.covariance(band));
        steering.reshape(sensors + count, count);
        steering.zero();
        for (int source = 0; source < count; source++) {
            double radPerMetre = 2 * Math.PI * layout.cyclesPerMetre(band) * cosines[source];
            for (int sensor = 0; sensor < sensors; sensor++) {
                double phase = radPerMetre
                        * (spectra.positionM(sensor) - layout.positionsM().get(0));
                steering.set(sensor, source, (float) Math.cos(phase), (float) Math.sin(phase));
            }
            steering.set(sensors + source, source, (float) (RIDGE * Math.sqrt(sensors)), 0);
        }
        qr.decompose(steering);
        basis.reshape(sensors + count, count);
        qr.getQ(basis, true);
        // Rows are stored one after another, so this drops the ridge and keeps the rest in place.
        basis.reshape(sensors, count);
        steering.reshape(sensors, count);
    }

    /** Adds to {@code energies[k]} the weighted energy inside the span of the first k directions, for k from 1. */
    public void addEnergies(double weight, double[] energies) {
        multiplyCovariance(basis, product);
        double inside = 0;
        for (int source = 0; source < count; source++) {
            inside += Columns.dot(basis, product, source);
            energies[source + 1] += weight * inside;
        }
    }

    /** V, with a column for each direction. */
    public CMatrixRMaj steering() {
        return steering;
    }

    /** (V⁺)ᴴ: for each direction a column w, whose wᴴ y passes that source and nulls the others. */
    public CMatrixRMaj beams() {
        triangle.reshape(count, count);
        qr.getR(triangle, true);
        beams.reshape(sensors, count);
        for (int sensor = 0; sensor < sensors; sensor++) {
            for (int source = 0; source < count; source++) {
                beamRow[2 * source] = basis.getReal(sensor, source);
                beamRow[2 * source + 1] = -basis.getImag(sensor, source);
            }
            TriangularSolver_CDRM.solveU(triangle.data, beamRow, count);
            for (int source = 0; source < count; source++) {
                beams.set(sensor, source, beamRow[2 * source], -beamRow[2 * source + 1]);
            }
        }
        return beams;
    }

    /** result = R columns. */
    public void multiplyCovariance(CMatrixRMaj columns, CMatrixRMaj result) {
        result.reshape(sensors, count);
        covariance.multiply(columns, result);
    }

    /** Takes out of each column what lies in the span. */
    public void removeSpan(CMatrixRMaj columns) {
        overlaps.reshape(count, count);
        CommonOps_CDRM.multTransA(basis, columns, overlaps);
        CommonOps_CDRM.multAdd(-1, 0, basis, overlaps, columns);
    }
}
