package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Layout;
import pelorus.estimator.judge.FeatureRow;

/**
 * Fits each bin's coherences as diffuse sound plus plane waves, by non-negative least squares. It hears a direct sound
 * that lies far under the reverberation, since only that keeps its direction from bin to bin.
 */
final class CoherenceSearch extends GreedySearch {
    static final int MEASURES = 12;
    /** The misfit that a real array leaves of a plane wave, as a share of its coherences' power. */
    private static final float MISFIT = 0.02f;

    private final Window window;
    private final Coherences.Weighted data;
    private final LagScan scan;
    private final BinWeights weights;
    private final float[][] diffuse;
    private final BinVector[] residual;
    private final BinVector[][] atoms;
    private final double[] atomCosines;
    private final float[][] sizes;
    private final float[][] powers;
    private final BinVector turn;
    private final float[] left;
    private final float[] values;
    private final float[] shares;
    private final double[] errors;
    private float chance;

    CoherenceSearch(Layout layout, Window window, Coherences.Weighted data, LagScan scan, int capacity) {
        super(capacity, MEASURES, LagScan.points(layout));
        this.window = window;
        this.data = data;
        this.scan = scan;
        int bins = layout.bands();
        int lags = data.sums().length;
        weights = new BinWeights(window.aperture, bins);
        diffuse = new float[lags][bins];
        residual = BinVector.array(lags, bins);
        atoms = BinVector.array(capacity, lags, bins);
        atomCosines = new double[capacity];
        sizes = new float[capacity][bins];
        powers = new float[capacity][bins];
        turn = new BinVector(bins);
        left = new float[bins];
        values = new float[bins];
        shares = new float[bins];
        errors = new double[capacity];
    }

    static long vectors(int capacity, int lags) {
        return (capacity + 2L) * (lags + 1) + 3;
    }

    /** Tabulates, for new sensors, the vector g of each bin for which 1 − g gᵀ takes diffuse sound away. */
    void prepare() {
        int lags = window.aperture.lags();
        for (int bin = 0; bin < left.length; bin++) {
            double size = Float.MIN_NORMAL;
            for (int lag = 0; lag < lags; lag++) {
                double wavelengths = window.aperture.lagsS()[lag] * window.centreHz[bin];
                diffuse[lag][bin] = lagWeight(lag) * Aperture.diffuseCoherence(wavelengths);
                size += diffuse[lag][bin] * diffuse[lag][bin];
            }
            float scale = (float) Math.sqrt((1 - Math.sqrt(MISFIT / (size + MISFIT))) / size);
            for (int lag = 0; lag < lags; lag++) {
                diffuse[lag][bin] *= scale;
            }
        }
    }

    /** With it a plane wave's coherences have a length of 1. */
    private float lagWeight(int lag) {
        return (float) Math.sqrt((double) window.aperture.pairCount(lag) / window.aperture.pairs());
    }

    /** Takes in the window's coherences. */
    void begin() {
        double snapshots = data.snapshots(window.weights);
        weights.update(data.sums(), snapshots, window.hz);
        chance = (float) (window.aperture.lags() / (snapshots * window.aperture.pairs()));
        for (int lag = 0; lag < window.aperture.lags(); lag++) {
            residual[lag].set(data.sums()[lag]);
            residual[lag].scale(lagWeight(lag) / window.aperture.pairCount(lag));
        }
        removeDiffuse(residual);
        Arrays.fill(atomCosines, Double.NaN);
        for (float[] power : powers) {
            Arrays.fill(power, 0);
        }
    }

    private void removeDiffuse(BinVector[] lags) {
        Arrays.fill(values, 0);
        for (int lag = 0; lag < window.aperture.lags(); lag++) {
            float[] g = diffuse[lag];
            float[] re = lags[lag].re;
            for (int bin = 0; bin < values.length; bin++) {
                values[bin] += g[bin] * re[bin];
            }
        }
        for (int lag = 0; lag < window.aperture.lags(); lag++) {
            float[] g = diffuse[lag];
            float[] re = lags[lag].re;
            for (int bin = 0; bin < values.length; bin++) {
                re[bin] -= g[bin] * values[bin];
            }
        }
    }

    /** Coordinate descent, from the powers of the last fit. */
    @Override
    void fit() {
        int lags = window.aperture.lags();
        for (int k = 0; k < cosines.length; k++) {
            if (!Double.isNaN(atomCosines[k]) && (k >= count || cosines[k] != atomCosines[k])) {
                addToResidual(k, powers[k]);
                Arrays.fill(powers[k], 0);
                atomCosines[k] = Double.NaN;
            }
            if (k < count && Double.isNaN(atomCosines[k])) {
                atomCosines[k] = cosines[k];
                BinVector.steer(window.aperture.lagsS(), lags, window.hz, cosines[k], turn, atoms[k]);
                for (int lag = 0; lag < lags; lag++) {
                    atoms[k][lag].scale(lagWeight(lag));
                }
                removeDiffuse(atoms[k]);
                BinVector.dot(atoms[k], atoms[k], lags, sizes[k]);
                descend(k);
            }
        }
        for (int k = 0; k < count && count > 1; k++) {
            descend(k);
        }
        BinVector.dot(residual, residual, lags, left);
    }

    private void descend(int k) {
        freePower(k);
        for (int bin = 0; bin < values.length; bin++) {
            float power = Math.max(0, values[bin]);
            values[bin] = powers[k][bin] - power;
            powers[k][bin] = power;
        }
        addToResidual(k, values);
    }

    /** Leaves in the values the power that fits best beside the other waves, which can be negative. */
    private void freePower(int k) {
        BinVector.dot(atoms[k], residual, window.aperture.lags(), values);
        float[] power = powers[k];
        float[] size = sizes[k];
        for (int bin = 0; bin < values.length; bin++) {
            values[bin] = (values[bin] + power[bin] * size[bin]) / (size[bin] + MISFIT);
        }
    }

    private void addToResidual(int k, float[] power) {
        for (int lag = 0; lag < window.aperture.lags(); lag++) {
            residual[lag].addScaled(atoms[k][lag], power);
        }
    }

    /** The power that is unexplained in a bin, kept above what chance and the array's errors leave. */
    private float clutter(int bin) {
        return left[bin] + chance + MISFIT / 4;
    }

    @Override
    boolean step() {
        Aperture aperture = window.aperture;
        float radPerHz = (float) (2 * Math.PI * aperture.spanS());
        boolean moving = false;
        for (int k = 0; k < count; k++) {
            Arrays.fill(values, 0);
            float inertia = 0;
            for (int lag = 0; lag < aperture.lags(); lag++) {
                float length = (float) (aperture.lagsS()[lag] / aperture.spanS());
                residual[lag].addQuadratureTo(atoms[k][lag], length, values);
                inertia += length * length * aperture.pairCount(lag) / aperture.pairs();
            }
            float typical = (float) strength(k);
            double slope = 0;
            double scatter = 0;
            double curvature = Float.MIN_NORMAL;
            for (int bin = 0; bin < values.length; bin++) {
                float rate = radPerHz * window.hz[bin];
                float weight = rate * weights.values[bin] * (powers[k][bin] + typical) / clutter(bin);
                double term = weight * values[bin];
                slope += term;
                scatter += term * term;
                curvature += weight * rate * inertia * powers[k][bin];
            }
            errors[k] = Math.sqrt(window.redundancy() * scatter) / curvature;
            move(k, slope / curvature, window.beamwidth());
            moving |= Math.abs(slope / curvature) > errors[k];
        }
        return moving;
    }

    @Override
    double propose() {
        for (int bin = 0; bin < values.length; bin++) {
            values[bin] = weights.values[bin] / (float) Math.sqrt(clutter(bin));
        }
        scan.clear();
        for (int lag = 0; lag < window.aperture.lags(); lag++) {
            scan.add(lag, residual[lag], lagWeight(lag), values);
        }
        return scan.evaluate();
    }

    @Override
    double height(double cosine) {
        return scan.at(cosine);
    }

    @Override
    void measure(int k, FeatureRow row) {
        freePower(k);
        float positive = 0;
        for (int bin = 0; bin < values.length; bin++) {
            shares[bin] = values[bin] * (float) Math.sqrt(sizes[k][bin] / clutter(bin));
            positive += values[bin] > 0 ? weights.values[bin] : 0;
        }
        row.addCompressed(20 * weights.mean(shares));
        weights.addQuarters(shares, 0.1, row);
        row.addCompressed(3 * weights.steadiness(shares));
        row.addCompressed(weights.steadiness(shares) * Math.sqrt(weights.occupiedBins() / window.redundancy()));
        row.addCompressed(weights.peak(shares));
        row.addCompressed(100 * weights.mean(values));
        row.add(positive);
        row.addLog(weights.mean(left) + 1e-5);
        double gap = 2;
        for (int other = 0; other < count; other++) {
            gap = other == k ? gap : Math.min(gap, Math.abs(cosines[k] - cosines[other]));
        }
        row.addLog(Math.min(4, gap / window.beamwidth()) + 0.01);
    }

    /** Describes what no direction explains: a room's ripple changes from bin to bin, and a wrong array's does not. */
    void addResidualFeatures(FeatureRow row) {
        int apart = (int) (2 * window.redundancy());
        float alike = 0;
        for (int lag = 0; lag < window.aperture.lags(); lag++) {
            BinVector r = residual[lag];
            for (int bin = apart; bin < left.length; bin++) {
                alike += weights.values[bin] * (r.re[bin] * r.re[bin - apart] + r.im[bin] * r.im[bin - apart]);
            }
        }
        row.add(alike / (weights.mean(left) + 1e-5));
        row.addLog(weights.mean(left) / chance + 1e-3);
        row.addLog(data.snapshots(window.weights) / window.segments());
        row.addLog(weights.occupiedBins());
    }

    @Override
    double strength(int k) {
        return weights.mean(powers[k]);
    }

    @Override
    double error(int k) {
        return errors[k];
    }
}
