package pelorus.lab.room;

import java.util.function.IntToDoubleFunction;

/** A source of a simulated recording: where it is, and when it sounds. */
public final class TrueSource {
    private static final int BLOCK = 32;

    private final IntToDoubleFunction cosine;
    private final double[] energies;
    private final double slack;
    private final double aliasGap;
    private final double distanceSpans;

    /** The energies add up block by block, and grow by 1 in a block of usual power. With none it always sounds. */
    TrueSource(IntToDoubleFunction cosine, double[] energies, double slack, double aliasGap, double distanceSpans) {
        this.distanceSpans = distanceSpans;
        this.cosine = cosine;
        this.energies = energies;
        this.slack = slack;
        this.aliasGap = aliasGap;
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

    /** The cosine of its angle from the array's axis. */
    public double cosine(int sample) {
        return cosine.applyAsDouble(sample);
    }

    /** Its power in a stretch, as a share of its usual power. */
    public double activity(int fromSample, int toSample) {
        return energies.length == 0
                ? 1
                : (energies[toSample / BLOCK] - energies[fromSample / BLOCK]) * BLOCK / (toSample - fromSample);
    }

    /** From the centre of the array, in lengths of it. */
    public double distanceSpans() {
        return distanceSpans;
    }

    /** By how much a cosine misses the source, or for a tone the nearest of its aliases. */
    public double miss(double found, int sample) {
        double miss = found - cosine(sample);
        return aliasGap > 0 ? Math.IEEEremainder(miss, aliasGap) : miss;
    }

    /** How far off, in cosine, a wide beam, a wrong speed or a curved front can put it, beyond the usual. */
    public double slack() {
        return slack + 0.05 / (distanceSpans * distanceSpans);
    }
}
