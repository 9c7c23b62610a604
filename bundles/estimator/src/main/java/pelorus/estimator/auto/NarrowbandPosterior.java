package pelorus.estimator.auto;

import java.util.Arrays;
import java.util.List;

/**
 * The probability of each count. Fewer sources than were found: as likely as the weakest ones are false. More: as
 * likely as a source of a plausible strength would have gone unseen.
 */
final class NarrowbandPosterior {
    /** The prior odds of one more source. */
    private static final double ANOTHER = 1.0 / 3;

    /** With nothing else known, a source is anywhere in this range about the detection limit, evenly in dB. */
    private static final int LOWEST_DB = -12;

    private static final int HIGHEST_DB = 48;

    /** Beyond this, a source is never missed. */
    private static final int CERTAIN_DB = 6;

    /** Most further sources are about as strong as the weakest one found: a Laplace distribution of this scale. */
    private static final double SIMILAR_DB = 2;

    private static final double SIMILAR_SHARE = 0.9;

    /** A logistic curve of this slope is within 0.01 of the normal distribution, and unlike Erfc allocates nothing. */
    private static final double PROBIT_SLOPE = 1.702;

    private final double[] scores;
    private final double[] odds;

    NarrowbandPosterior(int maxSources) {
        scores = new double[maxSources];
        odds = new double[maxSources + 1];
    }

    List<Double> of(WaveSearch search, List<FittedWave> sources) {
        int count = sources.size();
        double margin = Double.POSITIVE_INFINITY;
        int most = Math.min(scores.length, search.observation.sensors() - 1);

        for (int k = 0; k < count; k++) {
            scores[k] = sources.get(k).score;
            margin = Math.min(margin, search.tests.margin(sources.get(k).wave));
        }
        Arrays.sort(scores, 0, count);
        Arrays.fill(odds, 0);
        odds[count] = 1;
        for (int k = count - 1; k >= 0; k--) {
            odds[k] = odds[k + 1] * Math.exp(-scores[count - 1 - k]);
        }
        // A significance goes with the square of a weak source's power.
        double weakestDb = count == 0 ? Double.NaN : 5 * Math.log10(margin);
        double first = oddsOfUnseen(search, weakestDb, search.nearMiss());
        double further = oddsOfUnseen(search, weakestDb, Math.log(search.fit.geometry.looks()));
        for (int k = count + 1; k <= most; k++) {
            odds[k] = odds[k - 1] * (k == count + 1 ? first : further);
        }
        return normalised();
    }

    /** The false-alarm rate has ruled against this source, so its odds stay below even. */
    private static double oddsOfUnseen(WaveSearch search, double weakestDb, double nearMiss) {
        double looks = search.fit.geometry.looks();
        double limit = Math.sqrt(2 * search.tests.threshold());
        double seen = Math.sqrt(2 * Math.max(nearMiss, 1));

        double evidence = 0;
        for (int db = LOWEST_DB; db <= CERTAIN_DB; db++) {
            double prior = 1.0 / (HIGHEST_DB - LOWEST_DB);
            if (!Double.isNaN(weakestDb)) {
                double similar = Math.exp(-Math.abs(db - weakestDb) / SIMILAR_DB) / (2 * SIMILAR_DB);
                prior += SIMILAR_SHARE * (similar - prior);
            }
            // In standard deviations of the noise. The source is the highest peak left, or lies below it.
            double strength = limit * Math.exp(db * Math.log(10) / 10);
            double isPeak = Math.exp(strength * (seen - strength / 2)) / (looks * seen * Math.sqrt(2 * Math.PI));
            double isBelow = 1 / (1 + Math.exp(PROBIT_SLOPE * (strength - seen)));
            evidence += prior * (isPeak + isBelow);
        }
        return ANOTHER * evidence / (1 + ANOTHER * evidence);
    }

    private List<Double> normalised() {
        double total = 0;
        for (double value : odds) {
            total += value;
        }
        Double[] posterior = new Double[odds.length];
        for (int k = 0; k < odds.length; k++) {
            posterior[k] = odds[k] / total;
        }
        return List.of(posterior);
    }
}
