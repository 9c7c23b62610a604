package pelorus.estimator.subspace;

import java.util.Arrays;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;

/**
 * The span of the steering vectors V of some angles in one band: the energy inside it, and the beams V⁺ that take the
 * amplitudes A₀ = V⁺ Y out of the data. Phases count from the layout's first sensor. For one thread.
 */
public final class SteeringSpan {
    /** A faint ridge below V keeps the beams finite where two vectors coincide, as all do at a low frequency. */
    private static final double RIDGE = 1e-4;

    private final Layout layout;
    private final ComplexMatrix covariance;
    private final ComplexMatrix steering;
    private final ComplexMatrix basis;
    private final ComplexMatrix product;
    private final ComplexMatrix beamsInBasis;
    private final ComplexMatrix beams;
    private final double[] leadsM;
    private final Vector3[] places;

    public SteeringSpan(Layout layout, int maxSources) {
        this.layout = layout;
        int sensors = layout.sensors();
        covariance = new ComplexMatrix(sensors, sensors);
        steering = new ComplexMatrix(sensors + maxSources, maxSources);
        basis = new ComplexMatrix(sensors + maxSources, maxSources);
        product = new ComplexMatrix(sensors, maxSources);
        beams = new ComplexMatrix(sensors, maxSources);
        beamsInBasis = new ComplexMatrix(maxSources, maxSources);
        leadsM = new double[sensors];
        places = new Vector3[sensors];
    }

    public static long memoryBytes(Layout layout, int maxSources) {
        return ComplexMatrix.memoryBytes(layout.sensors(), layout.sensors() + 1)
                + 5 * ComplexMatrix.memoryBytes(layout.sensors() + maxSources, maxSources);
    }

    /** Takes the first {@code angles} directions, given as cos φ. There must be at least one. */
    public void fit(Spectra spectra, int band, double[] cosines, int angles) {
        fit(
                spectra,
                band,
                Arrays.stream(cosines, 0, angles)
                        .mapToObj(cosine -> new Vector3(cosine, 0, 0))
                        .toArray(Vector3[]::new),
                angles);
    }

    /** The same for any array, with a unit vector towards each source. */
    public void fit(Spectra spectra, int band, Vector3[] directions, int angles) {
        int sensors = spectra.sensors();
        covariance.setHermitian(spectra.covariance(band), sensors);
        for (int sensor = 0; sensor < sensors; sensor++) {
            places[sensor] = layout.pointsM().get(spectra.layoutIndex(sensor));
        }
        steering.setZero(sensors + angles, angles);
        steering.reshape(sensors, angles);
        for (int source = 0; source < angles; source++) {
            findLeads(directions[source]);
            Steering.fill(leadsM, layout.cyclesPerMetre(band), 1, steering, source);
            steering.put(sensors + source, source, RIDGE * Math.sqrt(sensors), 0);
        }
        steering.reshape(sensors + angles, angles);
        basis.set(steering);
        for (int source = 0; source < angles; source++) {
            basis.orthonormalise(source);
        }
        beamsInBasis.setDualCoordinates(steering, basis);
        basis.reshape(sensors, angles);
        steering.reshape(sensors, angles);
    }

    private void findLeads(Vector3 direction) {
        double firstM = layout.pointsM().get(0).dot(direction);
        for (int sensor = 0; sensor < steering.rows(); sensor++) {
            leadsM[sensor] = places[sensor].dot(direction) - firstM;
        }
    }

    /** Adds to {@code energies[k]} the weighted energy inside the span of the first k directions, for k from 1. */
    public void addEnergies(double weight, double[] energies) {
        product.setProduct(covariance, basis);
        double inside = 0;
        for (int source = 0; source < basis.columns(); source++) {
            inside += basis.dotRe(source, product, source);
            energies[source + 1] += weight * inside;
        }
    }

    /** R. */
    public ComplexMatrix covariance() {
        return covariance;
    }

    /** (V⁺)ᴴ: for each direction a column w, whose wᴴ y passes that source and nulls the others. */
    public ComplexMatrix beams() {
        beams.setProduct(basis, beamsInBasis);
        return beams;
    }

    /** Writes the derivative of each steering vector by cos φ, outside the span. */
    public void slopes(int band, ComplexMatrix slopes) {
        slopes(band, new Vector3[] {Vector3.X}, slopes);
    }

    /** The same, as each source's direction moves along its tangent, or all along the only one. */
    public void slopes(int band, Vector3[] tangents, ComplexMatrix slopes) {
        slopes.reshape(steering.rows(), steering.columns());
        for (int source = 0; source < steering.columns(); source++) {
            findLeads(tangents[source % tangents.length]);
            for (int sensor = 0; sensor < steering.rows(); sensor++) {
                double rate = Steering.phaseRad(layout.cyclesPerMetre(band), leadsM[sensor]);
                slopes.put(sensor, source, -rate * steering.im(sensor, source), rate * steering.re(sensor, source));
            }
        }
        removeSpan(slopes);
    }

    /** Takes out of each column what lies in the span. */
    public void removeSpan(ComplexMatrix columns) {
        for (int column = 0; column < columns.columns(); column++) {
            columns.projectOut(column, basis, basis.columns());
        }
    }
}
