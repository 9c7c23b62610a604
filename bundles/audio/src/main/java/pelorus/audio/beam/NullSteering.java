package pelorus.audio.beam;

import java.util.BitSet;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.numerics.ComplexMatrix;

/**
 * The paper's amplitudes A₀ = V⁺ Y, one bin after another: a beam that passes the first source unchanged, as the first
 * sensor hears it, and has a null on every other. VᴴV is loaded, since exact nulls would only raise noise and echoes
 * where steering vectors are nearly alike: at low frequencies, at aliases, and in a crossing.
 */
final class NullSteering {
    /** The least loading: the mean square error of a sensor that is off by 1 dB and by 5°. */
    static final float SENSOR_ERROR = 0.02f;

    /** Further sources get no null. */
    private static final int MAX_SOURCES = 16;

    private final Layout layout;
    private final double firstHz;
    private final double stepHz;
    private final ComplexMatrix steering;
    private final ComplexMatrix heard;
    private final ComplexMatrix gram = new ComplexMatrix(MAX_SOURCES, MAX_SOURCES);
    private final ComplexMatrix inverse = new ComplexMatrix(MAX_SOURCES, MAX_SOURCES);
    private final ComplexMatrix beamed = new ComplexMatrix(MAX_SOURCES, 1);

    /** For each source and sensor, its phase factor in the present bin and the factor from there to the next. */
    private final double[][] phasors;

    private int sources;
    private int workingSensors;
    private BitSet working = new BitSet();

    /** For sound the bins lie {@code stepHz} apart. In one narrow band the carrier steers them all. */
    NullSteering(Layout layout, double firstHz, double stepHz) {
        this.layout = layout;
        this.firstHz = layout.wideband() ? firstHz : layout.bandsHz().get(0);
        this.stepHz = stepHz;
        steering = new ComplexMatrix(layout.sensors(), MAX_SOURCES);
        heard = new ComplexMatrix(layout.sensors(), 1);
        phasors = new double[MAX_SOURCES][4 * layout.sensors()];
    }

    /** Starts again at the first bin, with the aim of this index as the source that is passed. */
    void aim(BeamTargets targets, int own, double sinceMiddleS) {
        working = targets.sensors;
        workingSensors = working.cardinality();
        sources = Math.min(MAX_SOURCES, targets.aims.size());
        for (int k = 0; k < sources; k++) {
            setPhasors(phasors[k], targets.aims.get((own + k) % targets.aims.size()), sinceMiddleS);
        }
        steering.setZero(layout.sensors(), sources);
        heard.setZero(layout.sensors(), 1);
        if (!layout.wideband()) {
            steer();
            invert(SENSOR_ERROR);
        }
    }

    /** Writes the beam's value in the next bin. {@code corrections} are the calibration's factors, or empty. */
    void form(float[][] spectra, int bin, float[] corrections, DiagonalLoading loading, float[] beam) {
        for (int d = working.nextSetBit(0); d >= 0; d = working.nextSetBit(d + 1)) {
            float re = spectra[d][2 * bin];
            float im = spectra[d][2 * bin + 1];
            float byRe = corrections.length == 0 ? 1 : corrections[2 * d];
            float byIm = corrections.length == 0 ? 0 : corrections[2 * d + 1];
            heard.put(d, 0, re * byRe - im * byIm, re * byIm + im * byRe);
        }
        if (layout.wideband()) {
            steer();
        }
        beamed.setAdjointProduct(steering, heard);
        float load = layout.wideband() ? adapt(loading) : SENSOR_ERROR;
        double ownGain = 1 - load * inverse.diagonal(0);
        beam[2 * bin] = (float) (inverse.dotRe(0, beamed, 0) / ownGain);
        beam[2 * bin + 1] = (float) (inverse.dotIm(0, beamed, 0) / ownGain);
    }

    /** Tells the loading how much of this bin the sources explain and how much they leave, and inverts with it. */
    private float adapt(DiagonalLoading loading) {
        invert(SENSOR_ERROR);
        double explained = 0; // bᴴ (VᴴV + λ I)⁻¹ b, with b = Vᴴ y
        for (int k = 0; k < sources; k++) {
            explained += beamed.re(k, 0) * inverse.dotRe(k, beamed, 0) + beamed.im(k, 0) * inverse.dotIm(k, beamed, 0);
        }
        if (workingSensors > sources) {
            loading.add(
                    (heard.squaredNorm(0) - explained) / (workingSensors - sources),
                    explained / workingSensors / sources);
        }
        float load = loading.loading();
        if (load > SENSOR_ERROR) {
            invert(load);
        }
        return load;
    }

    /** Takes the steering vectors of the present bin, and turns the phasors on to the next. */
    private void steer() {
        for (int k = 0; k < sources; k++) {
            double[] own = phasors[k];
            for (int d = working.nextSetBit(0); d >= 0; d = working.nextSetBit(d + 1)) {
                double re = own[4 * d];
                double im = own[4 * d + 1];
                steering.put(d, k, re, im);
                own[4 * d] = re * own[4 * d + 2] - im * own[4 * d + 3];
                own[4 * d + 1] = re * own[4 * d + 3] + im * own[4 * d + 2];
            }
        }
        gram.setHermitianProduct(steering, steering);
    }

    private void invert(float load) {
        inverse.set(gram);
        for (int k = 0; k < sources; k++) {
            inverse.put(k, k, gram.diagonal(k) + load, 0);
        }
        inverse.invert(); // the loading makes it positive definite
    }

    /** On a line, an angle that runs on beyond the axis stays there. */
    private void setPhasors(double[] own, Aim aim, double sinceMiddleS) {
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
            own[4 * d] = Math.cos(radPerHz * firstHz);
            own[4 * d + 1] = Math.sin(radPerHz * firstHz);
            own[4 * d + 2] = Math.cos(radPerHz * stepHz);
            own[4 * d + 3] = Math.sin(radPerHz * stepHz);
        }
    }
}
