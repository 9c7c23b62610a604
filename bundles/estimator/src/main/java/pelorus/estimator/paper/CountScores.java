package pelorus.estimator.paper;

import java.util.Arrays;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Covariances;
import pelorus.estimator.evidence.Evidence;
import pelorus.estimator.subspace.SteeringSpan;
import pelorus.estimator.subspace.Subspaces;

/**
 * Each method's log score for the counts from 0; the highest wins. Bands with no energy are left out, and the others
 * are divided by their trace.
 */
final class CountScores {
    /** The price of one angle: its phase step is uniform over a turn. */
    private static final double LOG_TURN = Math.log(2 * Math.PI);

    private static final double FLOAT_ROUNDING = Math.ulp(1f);

    private final int bands;
    private final int anglesPerSource;
    private final SteeringSpan span;
    private final double[] logGammas;
    private final double[] inside;
    private final double[] scores;

    CountScores(Layout layout, SteeringSpan span, int maxSources) {
        this.span = span;
        bands = layout.bands();
        anglesPerSource = layout.isLine() ? 1 : 2;
        logGammas = new double[layout.sensors()];
        for (int n = 2; n < logGammas.length; n++) {
            logGammas[n] = logGammas[n - 1] + Math.log(n);
        }
        inside = new double[maxSources + 1];
        scores = new double[maxSources + 1];
    }

    /** The scores of the last call. A count that could not be tried has negative infinity. */
    double[] scores() {
        return scores;
    }

    /** Only a count of 0 is possible. */
    void ofSilence() {
        Arrays.fill(scores, Double.NEGATIVE_INFINITY);
        Arrays.fill(inside, 0);
        scores[0] = 0;
    }

    /** The MAP rule for steering vectors: K sources lie at the K highest peaks. */
    void ofPeaks(Spectra spectra, Peaks peaks) {
        ofSilence();
        int liveBands = 0;
        for (int band = 0; band < bands && peaks.count() > 0; band++) {
            double trace = Covariances.trace(spectra, band);
            if (trace > 0) {
                liveBands++;
                span.fit(spectra, band, peaks.directions(), peaks.count());
                span.addEnergies(1 / trace, inside);
            }
        }
        for (int count = 1; count <= peaks.count(); count++) {
            scores[count] = logQ(spectra, liveBands, count) - count * anglesPerSource * LOG_TURN;
        }
    }

    /** The MAP rule for PCA: each band's K leading eigenvectors, uniform on their Stiefel manifold. */
    void ofPrincipalVectors(Spectra spectra, Subspaces subspaces, int maxCount) {
        ofSilence();
        int liveBands = 0;
        for (int band = 0; band < bands; band++) {
            double trace = Covariances.trace(spectra, band);
            if (trace > 0) {
                liveBands++;
                double energy = 0;
                for (int count = 1; count <= maxCount; count++) {
                    energy += subspaces.values(band)[count - 1];
                    inside[count] += energy / trace;
                }
            }
        }
        int sensors = spectra.sensors();
        double logVolume = 0;
        for (int count = 1; count <= maxCount; count++) {
            int free = sensors - count + 1;
            logVolume += Math.log(2 / Math.sqrt(sensors)) + free * Math.log(Math.PI * sensors) - logGammas[free - 1];
            scores[count] = logQ(spectra, liveBands, count) - liveBands * logVolume;
        }
    }

    /**
     * AIC and MDL, negated: how unequal the eigenvalues left to the noise are, plus a price for each free parameter.
     */
    void ofEigenvalues(Spectra spectra, Subspaces subspaces, int maxCount, double price) {
        ofSilence();
        Arrays.fill(scores, 0, maxCount + 1, 0);
        int sensors = spectra.sensors();
        double snapshots = spectra.snapshotCount();
        for (int band = 0; band < bands; band++) {
            float[] values = subspaces.values(band);
            // The test sees relative differences of 1 / √M, which rounding alone reaches below this level.
            double floor = values[0] * Math.max(Evidence.RESIDUAL_FLOOR, FLOAT_ROUNDING * Math.sqrt(snapshots));
            double sum = 0;
            double sumOfLogs = 0;
            for (int count = sensors - 1; count >= 0 && floor > 0; count--) {
                double value = Math.max(values[count], floor);
                sum += value;
                sumOfLogs += Math.log(value);
                if (count <= maxCount) {
                    double unevenness = (sensors - count) * Math.log(sum / (sensors - count)) - sumOfLogs;
                    scores[count] -= snapshots * unevenness + price * count * (2 * sensors - count);
                }
            }
        }
    }

    private double logQ(Spectra spectra, int liveBands, int count) {
        double snapshots = (double) spectra.snapshotCount() * liveBands;
        return Evidence.logQ(
                count * snapshots,
                (spectra.sensors() - count) * snapshots,
                Math.max(0, inside[count]),
                Evidence.residual(liveBands, inside[count]));
    }
}
