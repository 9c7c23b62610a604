package pelorus.audio.beam;

import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;

/**
 * The paper's amplitudes A₀ = V⁺ Y, one bin after another: a beam that passes the first source unchanged, as the first
 * sensor hears it, and has a null on every other. VᴴV is loaded, since exact nulls would only raise noise and echoes
 * where steering vectors are nearly alike: at low frequencies, at aliases, and in a crossing.
 *
 * <p>The work is done on the Gram matrix of the samples y, the passed source and the others, in that order. Gaussian
 * elimination of the others leaves a 2 × 2 matrix G. With the loading λ, the beam is then G₁₀ / (G₁₁ − λ), and the
 * power that no source explains is G₀₀ − |G₁₀|² / G₁₁.
 */
final class NullSteering {
    /** The least loading: the mean square error of a sensor that is off by 1 dB and by 5°. */
    static final float SENSOR_ERROR = 0.02f;

    /** Further sources get no null. */
    private static final int MAX_SOURCES = 16;

    private final Layout layout;
    private final double firstHz;
    private final double stepHz;

    /** Over the working sensors: the samples of the present bin, and then each source's steering vector. */
    private final double[][] vectors;

    /** The factors that turn each steering vector on to the next bin. */
    private final double[][] turns;

    /** The lower triangles, row by row. Like the vectors, they hold real and imaginary parts in turn. */
    private final double[][] gram = new double[MAX_SOURCES + 1][2 * (MAX_SOURCES + 1)];

    private final double[][] reduced = new double[MAX_SOURCES + 1][2 * (MAX_SOURCES + 1)];
    private final int[] working;
    private int sensors;
    private int sources;

    /** For sound the bins lie {@code stepHz} apart. In one narrow band the carrier steers them all. */
    NullSteering(Layout layout, double firstHz, double stepHz) {
        this.layout = layout;
        this.firstHz = layout.wideband() ? firstHz : layout.bandsHz().get(0);
        this.stepHz = stepHz;
        vectors = new double[MAX_SOURCES + 1][2 * layout.sensors()];
        turns = new double[MAX_SOURCES + 1][2 * layout.sensors()];
        working = new int[layout.sensors()];
    }

    /** Starts again at the first bin, with the aim of this index as the source that is passed. */
    void aim(BeamTargets targets, int own, double sinceMiddleS) {
        sensors = 0;
        for (int d = targets.sensors.nextSetBit(0); d >= 0; d = targets.sensors.nextSetBit(d + 1)) {
            working[sensors++] = d;
        }
        sources = Math.min(MAX_SOURCES, targets.aims.size());
        for (int k = 1; k <= sources; k++) {
            steer(k, targets.aims.get((own + k - 1) % targets.aims.size()), sinceMiddleS);
            gram[k][2 * k] = sensors;
            for (int other = 1; other < k; other++) {
                correlate(k, other);
            }
        }
    }

    /** Writes the beam's value in the next bin. {@code corrections} are the calibration's factors, or empty. */
    void form(float[][] spectra, int bin, float[] corrections, DiagonalLoading loading, float[] beam) {
        hear(spectra, bin, corrections);
        for (int k = 1; k <= sources; k++) {
            correlate(k, 0);
        }
        eliminate(SENSOR_ERROR);
        float load = layout.wideband() ? adapt(loading) : SENSOR_ERROR;
        double[] own = reduced[1];
        beam[2 * bin] = (float) (own[0] / (own[2] - load));
        beam[2 * bin + 1] = (float) (own[1] / (own[2] - load));
        if (layout.wideband()) {
            turn();
        }
    }

    private void hear(float[][] spectra, int bin, float[] corrections) {
        double[] heard = vectors[0];
        double power = 0;
        for (int at = 0; at < sensors; at++) {
            int d = working[at];
            double byRe = corrections.length == 0 ? 1 : corrections[2 * d];
            double byIm = corrections.length == 0 ? 0 : corrections[2 * d + 1];
            double re = spectra[d][2 * bin] * byRe - spectra[d][2 * bin + 1] * byIm;
            double im = spectra[d][2 * bin] * byIm + spectra[d][2 * bin + 1] * byRe;
            heard[2 * at] = re;
            heard[2 * at + 1] = im;
            power += re * re + im * im;
        }
        gram[0][0] = power;
    }

    private void correlate(int row, int column) {
        double[] a = vectors[row];
        double[] b = vectors[column];
        double re = 0;
        double im = 0;
        for (int at = 0; at < 2 * sensors; at += 2) {
            re += a[at] * b[at] + a[at + 1] * b[at + 1];
            im += a[at] * b[at + 1] - a[at + 1] * b[at];
        }
        gram[row][2 * column] = re;
        gram[row][2 * column + 1] = im;
    }

    /** The loading keeps every pivot positive. */
    private void eliminate(double load) {
        for (int k = 0; k <= sources; k++) {
            System.arraycopy(gram[k], 0, reduced[k], 0, 2 * k + 1);
            reduced[k][2 * k] += k == 0 ? 0 : load;
        }
        for (int k = sources; k > 1; k--) {
            double[] pivot = reduced[k];
            double scale = 1 / pivot[2 * k];
            for (int row = 0; row < k; row++) {
                double re = scale * pivot[2 * row];
                double im = -scale * pivot[2 * row + 1];
                for (int at = 0; at <= 2 * row; at += 2) {
                    reduced[row][at] -= re * pivot[at] - im * pivot[at + 1];
                    reduced[row][at + 1] -= re * pivot[at + 1] + im * pivot[at];
                }
            }
        }
    }

    /** Tells the loading how much of this bin the sources explain and how much they leave, and eliminates with it. */
    private float adapt(DiagonalLoading loading) {
        if (sensors > sources) {
            double[] own = reduced[1];
            double rest = reduced[0][0] - (own[0] * own[0] + own[1] * own[1]) / own[2];
            loading.add(rest / (sensors - sources), (gram[0][0] - rest) / (sensors * sources));
        }
        float load = loading.loading();
        if (load > SENSOR_ERROR) {
            eliminate(load);
        }
        return load;
    }

    /** Takes the steering vectors on to the next bin. */
    private void turn() {
        for (int k = 1; k <= sources; k++) {
            double[] own = vectors[k];
            double[] by = turns[k];
            for (int at = 0; at < 2 * sensors; at += 2) {
                double re = own[at];
                own[at] = re * by[at] - own[at + 1] * by[at + 1];
                own[at + 1] = re * by[at + 1] + own[at + 1] * by[at];
            }
            for (int other = 1; other < k; other++) {
                correlate(k, other);
            }
        }
    }

    /** On a line, an angle that runs on beyond the axis stays there. */
    private void steer(int source, Aim aim, double sinceMiddleS) {
        double deg = aim.bearingDeg() + aim.rateDegPerS() * sinceMiddleS;
        double azimuthRad = Math.toRadians(layout.isLine() ? Math.max(0, Math.min(180, deg)) : deg);
        double level = Math.cos(Math.toRadians(aim.elevationDeg()));
        double x = level * Math.cos(azimuthRad);
        double y = level * Math.sin(azimuthRad);
        double z = Math.sin(Math.toRadians(aim.elevationDeg()));
        Vector3 first = layout.pointsM().get(0);
        for (int at = 0; at < sensors; at++) {
            Vector3 place = layout.pointsM().get(working[at]);
            double leadM = (place.x() - first.x()) * x + (place.y() - first.y()) * y + (place.z() - first.z()) * z;
            double radPerHz = 2 * Math.PI * leadM / layout.speedMPerS();
            vectors[source][2 * at] = Math.cos(radPerHz * firstHz);
            vectors[source][2 * at + 1] = Math.sin(radPerHz * firstHz);
            turns[source][2 * at] = Math.cos(radPerHz * stepHz);
            turns[source][2 * at + 1] = Math.sin(radPerHz * stepHz);
        }
    }
}
