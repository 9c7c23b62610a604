package pelorus.estimator.sound;

import static pelorus.estimator.sound.SoundAnalysis.BEARINGS;

import pelorus.estimator.judge.FeatureRow;
import pelorus.estimator.judge.Network;

/** Makes one bearing of those that the searches give a source, by a network that says how far each may be off. */
public final class BearingMixer {
    /** The bearings err together, so the mean leans on the best one more than independent errors would have it. */
    private static final double LEANING = 8;

    private final Network network;
    private final double[] bounds = new double[BEARINGS];
    private final FeatureRow row = new FeatureRow(SoundAnalysis.WINDOW_FEATURES + 3 * BEARINGS + 1);
    private double least;

    /** The network gives the log of the factor by which each bearing's 95% bound exceeds its scatter. */
    public BearingMixer(Network network) {
        this.network = network;
    }

    /** The weighted mean of the cosines. */
    public double mix(float[] features, double[] cosines, double[] scatters) {
        float[] logFactors = network.apply(features);
        least = Double.POSITIVE_INFINITY;
        double sum = 0;
        double total = 0;
        for (int bearing = 0; bearing < BEARINGS; bearing++) {
            bounds[bearing] = scatters[bearing] * Math.exp(logFactors[bearing]);
            double weight = Math.pow(bounds[bearing], -LEANING);
            sum += weight * cosines[bearing];
            total += weight;
            least = Math.min(least, bounds[bearing]);
        }
        row.clear().add(features, SoundAnalysis.WINDOW_FEATURES).addLog(least);
        for (int bearing = 0; bearing < BEARINGS; bearing++) {
            row.addLog(bounds[bearing] / least);
            row.add(logFactors[bearing]);
            row.addCompressed(Math.abs(cosines[bearing] - sum / total) / least);
        }
        return sum / total;
    }

    /** The least of the last mix's bounds. */
    public double leastBound() {
        return least;
    }

    /** From these another network gives the log of the factor by which the mean's own bound exceeds that. */
    public float[] errorFeatures() {
        return row.values();
    }
}
