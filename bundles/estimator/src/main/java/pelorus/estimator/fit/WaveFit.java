package pelorus.estimator.fit;

import org.jspecify.annotations.Nullable;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.network.FeatureTable;
import pelorus.numerics.ComplexMatrix;

/**
 * Plane waves from the same directions in every band, with a noise of its own in each. A band that cannot tell the
 * waves apart is left out. For one thread.
 */
public final class WaveFit {
    /** The last gains of a fit are smaller than the rounding of this share of its energy. */
    private static final double ROUNDING = 4 * Math.ulp(1f);

    final Aperture aperture;
    final Curvature curvature;

    private final BandFit band;
    private final double[][] directions;
    private final double[][] leads;
    private final double[][] leadSlopes;
    private final double[] tangent = new double[3];

    /** For each band, the noise, N / σ² and the likelihood that {@link #hold} kept, and then the present ones. */
    private final double[][] held;

    private final double[][] present;
    private Bands bands = new Bands(0, 0);
    private int count;
    private double gain;
    private boolean determined;

    public WaveFit(Aperture aperture, int bandCount, int maxWaves) {
        this.aperture = aperture;
        int maxParameters = (aperture.parameters() + 1) * maxWaves;
        band = new BandFit(aperture.sensors(), maxWaves);
        curvature = new Curvature(aperture.sensors(), maxWaves, maxParameters);
        directions = new double[maxWaves][3];
        leads = new double[maxWaves][aperture.sensors()];
        leadSlopes = new double[maxParameters][aperture.sensors()];
        held = new double[3][bandCount];
        present = new double[3][bandCount];
    }

    /** With its {@link Refiner} and its {@link WaveLevels}. */
    public static long memoryBytes(Aperture aperture, int bandCount, int maxWaves) {
        long parameters = (aperture.parameters() + 1L) * maxWaves;
        return ComplexMatrix.memoryBytes(aperture.sensors(), 8L * maxWaves + 2 * parameters + 2)
                + ComplexMatrix.memoryBytes(parameters, 2 * parameters + 8L * maxWaves)
                + 16L * bandCount * (maxWaves + 5)
                + 400L * maxWaves
                + 2048;
    }

    public int count() {
        return count;
    }

    public int capacity() {
        return directions.length;
    }

    public int bandCount() {
        return held[0].length;
    }

    public Bands bands() {
        return bands;
    }

    /** The directions themselves. After changing them, call {@link #evaluate}. */
    public double[][] directions() {
        return directions;
    }

    /** Takes the first of some directions. Returns false if no band can tell them apart. */
    public boolean place(Bands newBands, double[][] from, int waves) {
        assign(newBands, from, waves);
        return evaluate();
    }

    /** The same for {@link WaveLevels#measure}, which evaluates them itself. */
    public void assign(Bands newBands, double[][] from, int waves) {
        bands = newBands;
        count = waves;
        copy(from, directions, waves);
    }

    /** Adds a wave, unless no band can tell it from the others. */
    public boolean add(double[] direction) {
        System.arraycopy(direction, 0, directions[count], 0, 3);
        boolean added = place(bands, directions, count + 1);
        if (!added) {
            place(bands, directions, count - 1);
        }
        return added;
    }

    public static void copy(double[][] from, double[][] to, int count) {
        for (int wave = 0; wave < count; wave++) {
            System.arraycopy(from[wave], 0, to[wave], 0, 3);
        }
    }

    /** Between any two waves; infinite if there are not two. */
    public double leastGap() {
        double least = Double.POSITIVE_INFINITY;
        for (int second = 1; second < count; second++) {
            for (int first = 0; first < second; first++) {
                least = Math.min(least, aperture.distance(directions[first], directions[second]));
            }
        }
        return least;
    }

    /** The fit to a band, with its beams. It is valid until the next call of any method. */
    public BandFit band(int index) {
        if (bands.count() > 1) {
            band.fit(bands, index, leads, count);
        }
        band.formBeams();
        return band;
    }

    /** The standard error of a parameter from noise alone: the stochastic Cramér-Rao bound. At most 1. */
    public double bound(int wave, int parameter) {
        double variance = determined ? curvature.inverse(parameter * count + wave, parameter * count + wave) / 2 : 1;
        return variance > 0 && variance < 1 ? Math.sqrt(variance) : 1;
    }

    /** The same, if as much of the array's misfit lies along the parameter as in each direction that shows it. */
    public double deviation(int wave, int parameter) {
        return Math.min(
                1, bound(wave, parameter) * Math.sqrt(Math.max(1, curvature.dispersion(parameter * count + wave))));
    }

    /** Adds what is left to pull on a parameter; missing if the wave is −1. */
    public void addFeatures(int wave, int parameter, FeatureTable table) {
        int i = Math.max(0, parameter * count + wave);
        double information = wave < 0 ? Double.NaN : curvature.information[i][i];
        double beamwidth = aperture.beamwidth() / curvature.frequency();
        table.addLog("dispersion", wave < 0 ? Double.NaN : curvature.dispersion(i))
                .addLog("bound", wave < 0 ? Double.NaN : bound(wave, parameter) / beamwidth)
                .addLog("step", Math.abs(curvature.gradient[i]) / information / beamwidth + 1e-3)
                .addLog("quadrature", Math.abs(curvature.quadrature[i]) / information / beamwidth + 1e-3)
                .addCompressed("quadratureScore", Math.abs(curvature.quadrature[i]) / Math.sqrt(information));
    }

    boolean isDetermined() {
        return determined;
    }

    /** Makes the present fit the one that {@link #gain} counts from. */
    void hold() {
        for (int row = 0; row < held.length; row++) {
            System.arraycopy(present[row], 0, held[row], 0, held[row].length);
        }
    }

    /** The log likelihood that the directions have gained, at the noise of the fit that is held. */
    double gain() {
        return gain;
    }

    /** Returns false if no band can tell the waves apart. */
    boolean evaluate() {
        return evaluate(null);
    }

    /** With levels to measure, the curvature of each wave front is taken as one more parameter. */
    boolean evaluate(@Nullable WaveLevels levels) {
        int parameters = aperture.parameters() * count;
        int measured = parameters + (levels == null ? 0 : count);
        steer();
        curvature.clear(measured);
        gain = 0;
        boolean any = false;
        for (int index = 0; index < bands.count(); index++) {
            boolean resolved = band.fit(bands, index, leads, count);
            present[1][index] = 0;
            if (resolved && count > 0) {
                present[0][index] = band.lowNoise();
                present[1][index] = bands.snapshots() / band.rest();
                present[2][index] = band.modes.likelihood(present[0][index]) - ROUNDING * band.energy();
                gain += held[1][index] > 0
                        ? held[1][index] * (band.modes.likelihood(held[0][index]) - held[2][index])
                        : 0;
                curvature.add(band, leadSlopes, measured, present[0][index], present[1][index]);
            }
            if (levels != null) {
                levels.add(index, band, resolved);
            }
            any |= resolved;
        }
        determined = any && curvature.invert(parameters);
        return any;
    }

    private void steer() {
        for (int wave = 0; wave < count; wave++) {
            aperture.leads(directions[wave], leads[wave]);
            for (int parameter = 0; parameter < aperture.parameters(); parameter++) {
                aperture.tangent(directions[wave], parameter, tangent);
                aperture.leads(tangent, leadSlopes[parameter * count + wave]);
            }
            aperture.curvature(leads[wave], leadSlopes[aperture.parameters() * count + wave]);
        }
    }
}
