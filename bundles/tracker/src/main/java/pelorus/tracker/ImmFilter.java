package pelorus.tracker;

import java.util.Arrays;

/**
 * Where a source is and how it moves: an interacting multiple model filter, with one Kalman filter for each
 * {@link MotionModel}.
 *
 * @param chances of each model; they add up to 1
 * @param overall the blend of the states
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
record ImmFilter(KalmanState[] states, double[] chances, KalmanState overall) {
    private static final MotionModel[] MODELS = MotionModel.values();

    /** The rate of a newcomer that moves: someone who walks past at 4 m. */
    private static final double FIRST_RATE_DEG_PER_S = 20;

    /** Echoes and other sources pull one bearing in ten three times as far as its standard error says. */
    private static final double WILD_SHARE = 0.1;

    private static final double WILD_VARIANCE = 3 * 3;

    /** Keeps a model that fits very badly from vanishing in rounding. */
    private static final double LEAST_WEIGHT = 1e-100;

    ImmFilter(KalmanState[] states, double[] chances) {
        this(states, chances, KalmanState.blend(states, chances));
    }

    /** As likely still as moving. */
    static ImmFilter startingAt(double angleDeg, double variance) {
        KalmanState moving = new KalmanState(angleDeg, 0, variance, 0, FIRST_RATE_DEG_PER_S * FIRST_RATE_DEG_PER_S);
        return new ImmFilter(new KalmanState[] {moving.halted(0), moving, moving}, new double[] {0.5, 0.45, 0.05});
    }

    ImmFilter after(double stepS) {
        KalmanState[] predicted = new KalmanState[MODELS.length];
        double[] weights = new double[MODELS.length];
        double[] origins = new double[MODELS.length];
        for (int to = 0; to < predicted.length; to++) {
            for (int from = 0; from < origins.length; from++) {
                origins[from] = chances[from] * MODELS[from].chanceOf(MODELS[to], stepS) + LEAST_WEIGHT;
                weights[to] += origins[from];
            }
            predicted[to] = MODELS[to].predict(KalmanState.blend(states, origins), stepS);
        }
        return of(predicted, weights);
    }

    /** The probability density, per degree, of this source giving such a bearing. */
    double density(double measuredDeg, double variance) {
        double density = 0;
        for (int model = 0; model < states.length; model++) {
            double[] fits = tameAndWildFits(states[model], measuredDeg, variance);
            density += chances[model] * (fits[0] + fits[1]);
        }
        return density;
    }

    ImmFilter corrected(double measuredDeg, double variance) {
        KalmanState[] corrected = new KalmanState[states.length];
        double[] weights = new double[states.length];
        for (int model = 0; model < corrected.length; model++) {
            KalmanState state = states[model];
            double[] fits = tameAndWildFits(state, measuredDeg, variance);
            KalmanState[] outcomes = {
                state.corrected(measuredDeg, variance), state.corrected(measuredDeg, WILD_VARIANCE * variance)
            };
            corrected[model] = KalmanState.blend(outcomes, fits);
            weights[model] = chances[model] * (fits[0] + fits[1]);
        }
        return of(corrected, weights);
    }

    private static double[] tameAndWildFits(KalmanState state, double measuredDeg, double variance) {
        return new double[] {
            (1 - WILD_SHARE) * state.density(measuredDeg, variance),
            WILD_SHARE * state.density(measuredDeg, WILD_VARIANCE * variance) + LEAST_WEIGHT
        };
    }

    private static ImmFilter of(KalmanState[] states, double[] weights) {
        double total = Arrays.stream(weights).sum();
        return new ImmFilter(
                states, Arrays.stream(weights).map(weight -> weight / total).toArray());
    }
}
