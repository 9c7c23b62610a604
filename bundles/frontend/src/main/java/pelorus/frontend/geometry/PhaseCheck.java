package pelorus.frontend.geometry;

import java.util.Optional;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.Steering;

/**
 * The narrowband check. If all sensors hear one signal equally loudly, it is one wave, and its phases must fit some
 * direction. Coherent sources are one signal too, but they make some sensors louder than others.
 */
public final class PhaseCheck implements GeometryCheck {
    private static final int MIN_SNAPSHOTS = 32;
    private static final double MIN_SQUARED_COHERENCE = 0.6;
    private static final double MIN_EVENNESS = 0.96;
    // Phase errors of 27 degrees leave this fit.
    private static final double POOR_FIT = 0.8;
    private static final int STEPS_PER_LOBE = 8;
    private static final Optional<Misfit> MISFIT = Optional.of(
            new Misfit(
                    false,
                    "the array may be no line; if it is one, check the channel order, the spacing and the carrier, or run 'pelorus calibrate'"));

    private final double cyclesPerMetre;
    private final int steps;
    private final double[] phasors;
    private final double[] turns;

    PhaseCheck(Layout layout) {
        cyclesPerMetre = layout.cyclesPerMetre(0);
        double apertureM = Vector3.span(layout.pointsM());
        steps = 2 + (int) (2 * STEPS_PER_LOBE * apertureM * cyclesPerMetre);
        phasors = new double[2 * layout.sensors()];
        turns = new double[2 * layout.sensors()];
    }

    static long memoryBytes(Layout layout) {
        return 4L * Double.BYTES * layout.sensors();
    }

    @Override
    public Optional<Misfit> review(Spectra spectra) {
        boolean judged = spectra.sensors() >= 3 && isOneWave(spectra);
        return judged && !fitsSomeDirection(spectra) ? MISFIT : Optional.empty();
    }

    /** Whether all sensors hear one signal, and equally loudly. */
    public static boolean isOneWave(Spectra spectra) {
        float[] r = spectra.covariance(0);
        int sensors = spectra.sensors();
        double amplitudes = 0;
        double powers = 0;
        for (int i = 0; i < sensors; i++) {
            float power = r[2 * i * (sensors + 1)];
            for (int j = 0; j < i; j++) {
                float re = r[2 * (i * sensors + j)];
                float im = r[2 * (i * sensors + j) + 1];
                if (re * re + im * im <= MIN_SQUARED_COHERENCE * power * r[2 * j * (sensors + 1)]) {
                    return false;
                }
            }
            amplitudes += Math.sqrt(power);
            powers += power;
        }
        return spectra.snapshotCount() >= MIN_SNAPSHOTS && amplitudes * amplitudes >= MIN_EVENNESS * sensors * powers;
    }

    /** Steers the phases of the covariance's first column from cos φ = −1 to 1. */
    private boolean fitsSomeDirection(Spectra spectra) {
        float[] r = spectra.covariance(0);
        int sensors = spectra.sensors();
        for (int i = 0; i < sensors; i++) {
            double endRad = Steering.phaseRad(cyclesPerMetre * spectra.positionM(i), 1);
            double startRad = Math.atan2(r[2 * i * sensors + 1], r[2 * i * sensors]) + endRad;
            phasors[2 * i] = Math.cos(startRad);
            phasors[2 * i + 1] = Math.sin(startRad);
            turns[2 * i] = Math.cos(2 * endRad / steps);
            turns[2 * i + 1] = -Math.sin(2 * endRad / steps);
        }
        for (int step = 0; step <= steps; step++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int i = 0; i < 2 * sensors; i += 2) {
                double re = phasors[i];
                double im = phasors[i + 1];
                sumRe += re;
                sumIm += im;
                phasors[i] = re * turns[i] - im * turns[i + 1];
                phasors[i + 1] = re * turns[i + 1] + im * turns[i];
            }
            if (sumRe * sumRe + sumIm * sumIm >= POOR_FIT * sensors * sensors) {
                return true;
            }
        }
        return false;
    }
}
