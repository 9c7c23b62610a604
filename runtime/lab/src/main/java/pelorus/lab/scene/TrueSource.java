package pelorus.lab.scene;

import java.util.function.IntFunction;
import pelorus.api.space.Vector3;
import pelorus.numerics.Steering;
import pelorus.simulator.field.SoundField;

/** A source of a simulated recording: where it is, and when it sounds. */
final class TrueSource {
    private static final int BLOCK = 32;

    private final IntFunction<Vector3> direction;
    private final double[] energies;
    private final double slack;
    private final double toneHz;
    private final double distanceSpans;

    /**
     * The energies add up block by block, and grow by 1 in a block of usual power. With none it always sounds. A source
     * that is no tone has the frequency 0.
     */
    TrueSource(IntFunction<Vector3> direction, double[] energies, double slack, double toneHz, double distanceSpans) {
        this.direction = direction;
        this.energies = energies;
        this.slack = slack;
        this.toneHz = toneHz;
        this.distanceSpans = distanceSpans;
    }

    /** Silences a signal outside a stretch, and returns the energies of what is left. */
    static double[] gate(float[] signal, int start, int end) {
        double usual = Double.MIN_NORMAL;
        double[] energies = new double[signal.length / BLOCK + 1];
        for (int n = 0; n < signal.length; n++) {
            usual += (double) signal[n] * signal[n] * BLOCK / signal.length;
            signal[n] *= Math.max(0, Math.min(1, Math.min(n - start, end - n) / (float) BLOCK + 1));
            energies[n / BLOCK + 1] += (double) signal[n] * signal[n];
        }
        for (int block = 1; block < energies.length; block++) {
            energies[block] = energies[block - 1] + energies[block] / usual;
        }
        return energies;
    }

    /** In the array's frame. */
    Vector3 direction(int sample) {
        return direction.apply(sample);
    }

    /** Its power in a stretch, as a share of its usual power. */
    double activity(int fromSample, int toSample) {
        return energies.length == 0
                ? 1
                : (energies[toSample / BLOCK] - energies[fromSample / BLOCK]) * BLOCK / (toSample - fromSample);
    }

    /** As it stands in the middle of a stretch. */
    Take.Target target(int start, int length, boolean required, SoundField field) {
        Vector3 middle = direction(start + length / 2);
        double moved = middle.distance(direction(start)) / 2;
        return new Take.Target(
                middle,
                required,
                slack + moved + Math.min(0.15, 0.05 / (distanceSpans * distanceSpans)),
                distanceSpans,
                beam -> toneHz == 0 ? 0 : likeness(field, beam.minus(middle)));
    }

    private double likeness(SoundField field, Vector3 miss) {
        double re = 0;
        double im = 0;
        for (Vector3 point : field.array.statedM()) {
            re += Math.cos(Steering.phaseRad(point.dot(miss), toneHz / field.speedMPerS));
            im += Math.sin(Steering.phaseRad(point.dot(miss), toneHz / field.speedMPerS));
        }
        return (re * re + im * im) / Math.pow(field.array.sensors(), 2);
    }
}
