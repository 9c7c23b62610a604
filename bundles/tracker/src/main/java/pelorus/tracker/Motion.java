package pelorus.tracker;

import java.util.Arrays;
import java.util.List;

/**
 * Where a source is and how it moves: an interacting multiple model filter, with one Kalman filter for each
 * {@link Gait}.
 *
 * @param chances of each gait; they add up to 1
 */
record Motion(List<Belief> beliefs, List<Double> chances) {
    private static final List<Gait> GAITS = List.of(Gait.values());

    /** The rate of a newcomer that moves: someone who walks past at 4 m. */
    private static final double FIRST_RATE_DEG_PER_S = 20;

    /** Echoes and other sources pull one bearing in ten three times as far as its standard error says. */
    private static final double WILD_SHARE = 0.1;

    private static final double WILD_VARIANCE = 3 * 3;

    /** Keeps a gait that fits very badly from vanishing in rounding. */
    private static final double LEAST_WEIGHT = 1e-100;

    /** As likely still as moving. */
    static Motion startingAt(double angleDeg, double variance) {
        Belief moving = new Belief(angleDeg, 0, variance, 0, FIRST_RATE_DEG_PER_S * FIRST_RATE_DEG_PER_S);
        return new Motion(List.of(moving.halted(0), moving, moving), List.of(0.5, 0.45, 0.05));
    }

    Belief overall() {
        return Belief.blend(
                beliefs.toArray(Belief[]::new),
                chances.stream().mapToDouble(Double::doubleValue).toArray());
    }

    Motion after(double stepS) {
        Belief[] before = beliefs.toArray(Belief[]::new);
        Belief[] predicted = new Belief[GAITS.size()];
        double[] weights = new double[GAITS.size()];
        double[] origins = new double[GAITS.size()];
        for (int to = 0; to < predicted.length; to++) {
            for (int from = 0; from < origins.length; from++) {
                origins[from] = chances.get(from) * GAITS.get(from).chanceOf(GAITS.get(to), stepS) + LEAST_WEIGHT;
                weights[to] += origins[from];
            }
            predicted[to] = GAITS.get(to).predict(Belief.blend(before, origins), stepS);
        }
        return of(predicted, weights);
    }

    /** The probability density, per degree, of this source giving such a bearing. */
    double density(double measuredDeg, double variance) {
        double density = 0;
        for (int gait = 0; gait < beliefs.size(); gait++) {
            double[] fits = tameAndWildFits(beliefs.get(gait), measuredDeg, variance);
            density += chances.get(gait) * (fits[0] + fits[1]);
        }
        return density;
    }

    Motion corrected(double measuredDeg, double variance) {
        Belief[] corrected = new Belief[beliefs.size()];
        double[] weights = new double[beliefs.size()];
        for (int gait = 0; gait < corrected.length; gait++) {
            Belief belief = beliefs.get(gait);
            double[] fits = tameAndWildFits(belief, measuredDeg, variance);
            Belief[] outcomes = {
                belief.corrected(measuredDeg, variance), belief.corrected(measuredDeg, WILD_VARIANCE * variance)
            };
            corrected[gait] = Belief.blend(outcomes, fits);
            weights[gait] = chances.get(gait) * (fits[0] + fits[1]);
        }
        return of(corrected, weights);
    }

    private static double[] tameAndWildFits(Belief belief, double measuredDeg, double variance) {
        return new double[] {
            (1 - WILD_SHARE) * belief.density(measuredDeg, variance),
            WILD_SHARE * belief.density(measuredDeg, WILD_VARIANCE * variance) + LEAST_WEIGHT
        };
    }

    private static Motion of(Belief[] beliefs, double[] weights) {
        double total = Arrays.stream(weights).sum();
        return new Motion(
                List.of(beliefs),
                Arrays.stream(weights).mapToObj(weight -> weight / total).toList());
    }
}
