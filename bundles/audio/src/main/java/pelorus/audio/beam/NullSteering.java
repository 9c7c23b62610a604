package pelorus.audio.beam;

import java.util.Arrays;
import java.util.BitSet;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;

/**
 * The paper's amplitudes A₀ = V⁺ Y, in each bin: a beam that passes the first source unchanged, as the first
 * sensor hears it, and has a null on every other. VᴴV is loaded, since exact nulls would only raise noise and echoes
 * where steering vectors are nearly alike: at low frequencies, at aliases, and in a crossing.
 *
 * <p>The work is done on the Gram matrix of the samples y, the passed source and the others, in that order. Gaussian
 * elimination of the others leaves a 2 × 2 matrix G. With the loading λ, the beam is then G₁₀ / (G₁₁ − λ), and the
 * power that no source explains is G₀₀ − |G₁₀|² / G₁₁. Each loop runs over a block of bins, so that Java vectorises it.
 */
final class NullSteering {
    /** The least loading: the mean square error of a sensor that is off by 1 dB and by 5°. */
    static final float SENSOR_ERROR = 0.02f;

    /** An even number, which leaves little unused of the 513 bins of sound at 16 kHz. */
    static final int BLOCK_BINS = 176;

    /** Further sources get no null. */
    private static final int MAX_SOURCES = 16;

    /** One complex value for each bin of a block. */
    private static final class Values {
        final float[] re = new float[BLOCK_BINS];
        final float[] im = new float[BLOCK_BINS];
    }

    private final Layout layout;
    private final double firstHz;
    private final double stepHz;

    /** At one sensor: the samples, and then each source's phase factor. */
    private final Values[] factors = values(MAX_SOURCES + 1);

    /** The lower triangles, row by row. */
    private final Values[][] gram = new Values[MAX_SOURCES + 1][];

    private final Values[][] reduced = new Values[MAX_SOURCES + 1][];
    private final Values ratio = new Values();
    private final float[] loads = new float[BLOCK_BINS];

    /** For each source and sensor, the phase factors of the next two bins, and the factor that turns them on by two. */
    private final float[][][] phasors;

    private BitSet working = new BitSet();
    private int sensors;
    private int sources;

    /** For sound the bins lie {@code stepHz} apart. In one narrow band the carrier steers them all. */
    NullSteering(Layout layout, double firstHz, double stepHz) {
        this.layout = layout;
        this.firstHz = layout.wideband() ? firstHz : layout.bandsHz().get(0);
        this.stepHz = layout.wideband() ? stepHz : 0;
        phasors = new float[MAX_SOURCES][layout.sensors()][6];
        Arrays.setAll(gram, row -> values(row + 1));
        Arrays.setAll(reduced, row -> values(row + 1));
    }

    static long memoryBytes(Layout layout) {
        return (MAX_SOURCES + 2L) * (MAX_SOURCES + 3) * (64 + 2 * Float.BYTES * BLOCK_BINS)
                + 48L * MAX_SOURCES * layout.sensors();
    }

    private static Values[] values(int count) {
        Values[] all = new Values[count];
        Arrays.setAll(all, index -> new Values());
        return all;
    }

    /** Starts again at the first bin, with the aim of this index as the source that is passed. */
    void aim(BeamTargets targets, int own, double sinceMiddleS) {
        working = targets.sensors;
        sensors = working.cardinality();
        sources = Math.min(MAX_SOURCES, targets.aims.size());
        for (int k = 0; k < sources; k++) {
            setPhasors(phasors[k], targets.aims.get((own + k) % targets.aims.size()), sinceMiddleS);
        }
    }

    /**
     * Writes the beam's values in the next block, which starts at {@code bins[first]}.
     *
     * @param corrections for each of the bins, the calibration's factors, or none
     */
    void form(
            float[][] spectra, int[] bins, int first, float[][] corrections, DiagonalLoading[] loadings, float[] beam) {
        int count = Math.min(BLOCK_BINS, bins.length - first);
        for (int row = 0; row <= sources; row++) {
            for (int column = 0; column <= row; column++) {
                Arrays.fill(gram[row][column].re, row == column && row > 0 ? sensors : 0);
                Arrays.fill(gram[row][column].im, 0);
            }
        }
        float[] re = factors[0].re;
        float[] im = factors[0].im;
        int corrected = corrections[first].length == 0 ? 0 : count;
        for (int d = working.nextSetBit(0); d >= 0; d = working.nextSetBit(d + 1)) {
            float[] spectrum = spectra[d];
            for (int n = 0; n < count; n++) {
                int at = 2 * bins[first + n];
                re[n] = spectrum[at];
                im[n] = spectrum[at + 1];
            }
            for (int n = 0; n < corrected; n++) {
                float[] by = corrections[first + n];
                float heardRe = re[n];
                re[n] = heardRe * by[2 * d] - im[n] * by[2 * d + 1];
                im[n] = heardRe * by[2 * d + 1] + im[n] * by[2 * d];
            }
            addSensor(d);
        }
        Arrays.fill(loads, SENSOR_ERROR);
        eliminate();
        if (layout.wideband()) {
            adapt(loadings, first, count);
            eliminate();
        }
        for (int n = 0; n < count; n++) {
            float gain = 1 / (reduced[1][1].re[n] - loads[n]);
            beam[2 * bins[first + n]] = gain * reduced[1][0].re[n];
            beam[2 * bins[first + n] + 1] = gain * reduced[1][0].im[n];
        }
    }

    private void addSensor(int sensor) {
        addProduct(factors[0], factors[0], gram[0][0]);
        for (int row = 1; row <= sources; row++) {
            steer(phasors[row - 1][sensor], factors[row].re, factors[row].im);
            for (int column = 0; column < row; column++) {
                addProduct(factors[row], factors[column], gram[row][column]);
            }
        }
    }

    /** The loading keeps every pivot positive. */
    private void eliminate() {
        for (int row = 0; row <= sources; row++) {
            for (int column = 0; column <= row; column++) {
                System.arraycopy(gram[row][column].re, 0, reduced[row][column].re, 0, BLOCK_BINS);
                System.arraycopy(gram[row][column].im, 0, reduced[row][column].im, 0, BLOCK_BINS);
            }
        }
        for (int row = 1; row <= sources; row++) {
            float[] diagonal = reduced[row][row].re;
            for (int n = 0; n < BLOCK_BINS; n++) {
                diagonal[n] += loads[n];
            }
        }
        for (int pivot = sources; pivot > 1; pivot--) {
            for (int row = 0; row < pivot; row++) {
                divideNegated(reduced[pivot][row].re, reduced[pivot][pivot].re, ratio.re);
                divideNegated(reduced[pivot][row].im, reduced[pivot][pivot].re, ratio.im);
                for (int column = 0; column <= row; column++) {
                    addProduct(ratio, reduced[pivot][column], reduced[row][column]);
                }
            }
        }
    }

    /** Tells each bin's loading how much the sources explain and how much they leave, and takes its value. */
    private void adapt(DiagonalLoading[] loadings, int first, int count) {
        Values own = reduced[1][0];
        for (int n = 0; n < count && sensors > sources; n++) {
            float rest = reduced[0][0].re[n] - (own.re[n] * own.re[n] + own.im[n] * own.im[n]) / reduced[1][1].re[n];
            loadings[first + n].add(rest / (sensors - sources), (gram[0][0].re[n] - rest) / (sensors * sources));
        }
        for (int n = 0; n < count; n++) {
            loads[n] = loadings[first + n].loading();
        }
    }

    /** Adds the conjugate of a, times b. */
    private static void addProduct(Values a, Values b, Values sum) {
        addProducts(a.re, b.re, 1, a.im, b.im, sum.re);
        addProducts(a.re, b.im, -1, a.im, b.re, sum.im);
    }

    private static void addProducts(float[] a, float[] b, float sign, float[] c, float[] d, float[] sum) {
        for (int n = 0; n < sum.length; n++) {
            sum[n] += a[n] * b[n] + sign * c[n] * d[n];
        }
    }

    private static void divideNegated(float[] dividend, float[] divisor, float[] quotient) {
        for (int n = 0; n < quotient.length; n++) {
            quotient[n] = -dividend[n] / divisor[n];
        }
    }

    /** Even and odd bins are turned apart, so that neither product waits for the other. */
    private static void steer(float[] phasor, float[] re, float[] im) {
        float evenRe = phasor[0];
        float evenIm = phasor[1];
        float oddRe = phasor[2];
        float oddIm = phasor[3];
        float byRe = phasor[4];
        float byIm = phasor[5];
        for (int n = 0; n < BLOCK_BINS; n += 2) {
            re[n] = evenRe;
            im[n] = evenIm;
            re[n + 1] = oddRe;
            im[n + 1] = oddIm;
            float nextEvenRe = evenRe * byRe - evenIm * byIm;
            float nextOddRe = oddRe * byRe - oddIm * byIm;
            evenIm = evenRe * byIm + evenIm * byRe;
            oddIm = oddRe * byIm + oddIm * byRe;
            evenRe = nextEvenRe;
            oddRe = nextOddRe;
        }
        phasor[0] = evenRe;
        phasor[1] = evenIm;
        phasor[2] = oddRe;
        phasor[3] = oddIm;
    }

    /** On a line, an angle that runs on beyond the axis stays there. */
    private void setPhasors(float[][] own, Aim aim, double sinceMiddleS) {
        double deg = aim.bearingDeg() + aim.rateDegPerS() * sinceMiddleS;
        double azimuthRad = Math.toRadians(layout.isLine() ? Math.max(0, Math.min(180, deg)) : deg);
        double level = Math.cos(Math.toRadians(aim.elevationDeg()));
        double x = level * Math.cos(azimuthRad);
        double y = level * Math.sin(azimuthRad);
        double z = Math.sin(Math.toRadians(aim.elevationDeg()));
        Vector3 first = layout.pointsM().get(0);
        for (int d = 0; d < layout.sensors(); d++) {
            Vector3 place = layout.pointsM().get(d);
            double leadM = (place.x() - first.x()) * x + (place.y() - first.y()) * y + (place.z() - first.z()) * z;
            double radPerHz = 2 * Math.PI * leadM / layout.speedMPerS();
            for (int at = 0; at < 3; at++) {
                double rad = radPerHz * (at * stepHz + (at < 2 ? firstHz : 0));
                own[d][2 * at] = (float) Math.cos(rad);
                own[d][2 * at + 1] = (float) Math.sin(rad);
            }
        }
    }
}
