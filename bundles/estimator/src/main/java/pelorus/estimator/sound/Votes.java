package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Layout;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;

/**
 * The patches of one segment by a few bins in which the level has risen most, each as a likelihood over direction. A
 * patch seldom holds two sources, so votes tell apart sources that are closer than a beamwidth, or more than the
 * sensors. The middle of a large array is enough for them.
 */
final class Votes {
    private static final int PATCH_BINS = 4;
    private static final int MOST_SENSORS = 12;
    private static final int MOST_POINTS = 192;
    private static final int FEWEST_POINTS = 64;
    private static final int POINTS_PER_WAVELENGTH = 12;
    /** The white noise that is assumed beside diffuse noise of 1, when that is whitened. */
    private static final double WHITE_SHARE = 0.1;
    /** The share of a patch that even its own direction leaves unexplained. */
    private static final float MISFIT = 0.03f;

    /** For each vote, with a mean of 1. */
    final float[][] likelihoods;
    /** They sum to 1. */
    final float[] weights;
    /** The share of a patch that its best direction explains. */
    final float[] purities;

    final float[] rises;
    final int[] segments;
    final int[] bins;
    int count;

    private final Window window;
    private final Coherences coherences;

    /** For each band, a real lower triangle, row by row. */
    private final float[][] whiteners;

    private final BinVector[][] steering;
    private final float[] column;
    private final ComplexMatrix whitened;
    private final ComplexMatrix overlaps;
    private final ComplexMatrix principal;
    private final BinVector beam;
    private final long[] ranking;
    private int firstSensor;
    private int sensors;

    Votes(Layout layout, Window window, Coherences coherences) {
        this.window = window;
        this.coherences = coherences;
        int bands = bands(layout);
        int most = Math.min(layout.sensors(), MOST_SENSORS);
        int capacity = bands * perBand(window.history.capacity());
        likelihoods = new float[capacity][points(layout)];
        weights = new float[capacity];
        purities = new float[capacity];
        rises = new float[capacity];
        segments = new int[capacity];
        bins = new int[capacity];
        whiteners = new float[bands][most * (most + 1) / 2];
        steering = BinVector.array(bands, most, points(layout));
        column = new float[2 * most];
        whitened = new ComplexMatrix(most, PATCH_BINS);
        overlaps = new ComplexMatrix(PATCH_BINS, 1);
        principal = new ComplexMatrix(most, 1);
        beam = new BinVector(points(layout));
        ranking = new long[window.history.capacity()];
    }

    static long memoryBytes(Layout layout, int segments) {
        int most = Math.min(layout.sensors(), MOST_SENSORS);
        return bands(layout)
                * (BinVector.bytes(most + (perBand(segments) + 1) / 2, points(layout)) + 2L * most * (most + 8));
    }

    static int capacity(Layout layout, int segments) {
        return bands(layout) * perBand(segments);
    }

    private static int bands(Layout layout) {
        return (layout.bands() + PATCH_BINS - 1) / PATCH_BINS;
    }

    private static int perBand(int segments) {
        return (int) Math.min(segments, Math.round(1.5 * Math.sqrt(segments)));
    }

    private static int points(Layout layout) {
        double points = POINTS_PER_WAVELENGTH * Aperture.spanWavelengths(layout);
        return (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, points));
    }

    int points() {
        return beam.re.length;
    }

    /** Directions are evenly spaced in cosine, from −1 to 1. */
    double cosine(double point) {
        return 2 * point / (points() - 1) - 1;
    }

    /** Tabulates, for new sensors, each band's whitening of diffuse noise and its whitened steering vectors. */
    void prepare() {
        double[] delaysS = window.aperture.delaysS();
        double longestS = (double) MOST_POINTS / POINTS_PER_WAVELENGTH / window.centreHz[window.bins() - 1];
        sensors = Math.min(window.sensors(), MOST_SENSORS) + 1;
        do {
            sensors--;
            firstSensor = (window.sensors() - sensors) / 2;
        } while (sensors > 2 && delaysS[firstSensor + sensors - 1] - delaysS[firstSensor] > longestS);
        double[] placesS = Arrays.copyOfRange(delaysS, firstSensor, firstSensor + sensors);
        for (int band = 0; band < whiteners.length; band++) {
            double hz = (window.centreHz[band * PATCH_BINS] + window.centreHz[end(band) - 1]) / 2;
            invertCholesky(placesS, hz, whiteners[band]);
            principal.reshape(sensors, 1);
            whitened.reshape(sensors, 1);
            for (int point = 0; point < points(); point++) {
                Steering.fill(placesS, hz, cosine(point), principal, 0);
                principal.copyColumnsTo(column);
                whiten(band, 0);
                whitened.orthonormalise(0);
                for (int sensor = 0; sensor < sensors; sensor++) {
                    steering[band][sensor].re[point] = (float) whitened.re(sensor, 0);
                    steering[band][sensor].im[point] = (float) whitened.im(sensor, 0);
                }
            }
        }
    }

    /** Row by row, makes the unit vectors orthonormal under the noise's covariance. */
    private void invertCholesky(double[] placesS, double hz, float[] whitener) {
        double[][] factor = new double[sensors][sensors];

        for (int i = 0; i < sensors; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = Aperture.diffuseCoherence(hz * (placesS[i] - placesS[j])) + (i == j ? WHITE_SHARE : 0);
                for (int k = 0; k < j; k++) {
                    rest -= factor[i][k] * factor[j][k];
                }
                factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
            }
            for (int j = 0; j <= i; j++) {
                double rest = i == j ? 1 : 0;
                for (int k = j; k < i; k++) {
                    rest -= factor[i][k] * whitener[k * (k + 1) / 2 + j];
                }
                whitener[i * (i + 1) / 2 + j] = (float) (rest / factor[i][i]);
            }
        }
    }

    /** Writes the whitened {@link #column} to one of {@link #whitened}. */
    private void whiten(int band, int target) {
        float[] whitener = whiteners[band];
        for (int i = 0, at = 0; i < sensors; i++) {
            float re = 0;
            float im = 0;
            for (int j = 0; j <= i; j++, at++) {
                re += whitener[at] * column[2 * j];
                im += whitener[at] * column[2 * j + 1];
            }
            whitened.put(i, target, re, im);
        }
    }

    private int end(int band) {
        return Math.min(window.bins(), (band + 1) * PATCH_BINS);
    }

    void collect() {
        count = 0;
        int wanted = perBand(window.segments());
        for (int band = 0; band < whiteners.length; band++) {
            int middle = (band * PATCH_BINS + end(band)) / 2;
            for (int segment = 0; segment < window.segments(); segment++) {
                // The bits of a positive float sort as it does.
                ranking[segment] = (long) Float.floatToIntBits(coherences.rise(segment)[middle]) << 32 | segment;
            }
            Arrays.sort(ranking, 0, window.segments());
            for (int rank = 1; rank <= wanted; rank++) {
                int segment = (int) ranking[window.segments() - rank];
                segments[count] = segment;
                bins[count] = middle;
                rises[count] = coherences.rise(segment)[middle];
                weights[count] = window.weights.values[middle] * (rises[count] * rises[count] + Window.ROUNDING);
                vote(band, window.segment(segment));
                count++;
            }
        }
        float total = 0;
        for (int vote = 0; vote < count; vote++) {
            total += weights[vote];
        }
        for (int vote = 0; vote < count; vote++) {
            weights[vote] /= total;
        }
    }

    private void vote(int band, BinVector[] y) {
        float dominance = findPrincipal(band, y);
        beam.clear();
        for (int sensor = 0; sensor < sensors; sensor++) {
            beam.addScaled(steering[band][sensor], (float) principal.re(sensor, 0), (float) -principal.im(sensor, 0));
        }
        float[] likelihood = likelihoods[count];
        for (int point = 0; point < likelihood.length; point++) {
            float inverse =
                    1 / (1 + MISFIT - dominance * (beam.re[point] * beam.re[point] + beam.im[point] * beam.im[point]));
            likelihood[point] = inverse * inverse * (inverse * inverse);
        }
        float sum = 0;
        float highest = 0;
        for (float value : likelihood) {
            sum += value;
            highest = value > highest ? value : highest;
        }
        purities[count] = 1 + MISFIT - (float) (1 / Math.sqrt(Math.sqrt(highest)));
        float scale = likelihood.length / sum;
        for (int point = 0; point < likelihood.length; point++) {
            likelihood[point] *= scale;
        }
    }

    /** One power iteration from the strongest bin. Returns the share of the whitened patch along the result. */
    private float findPrincipal(int band, BinVector[] y) {
        int first = band * PATCH_BINS;
        whitened.reshape(sensors, end(band) - first);
        for (int bin = first; bin < end(band); bin++) {
            for (int sensor = 0; sensor < sensors; sensor++) {
                column[2 * sensor] = y[firstSensor + sensor].re[bin];
                column[2 * sensor + 1] = y[firstSensor + sensor].im[bin];
            }
            whiten(band, bin - first);
        }
        double total = Double.MIN_NORMAL;
        double most = -1;
        principal.reshape(sensors, 1);
        for (int bin = 0; bin < whitened.columns(); bin++) {
            double energy = whitened.squaredNorm(bin);
            total += energy;
            if (energy > most) {
                most = energy;
                principal.setColumn(0, whitened, bin);
            }
        }
        principal.orthonormalise(0);
        overlaps.setAdjointProduct(whitened, principal);
        principal.setProduct(whitened, overlaps);
        return (float) Math.min(1, Math.sqrt(principal.orthonormalise(0)) / total);
    }
}
