package pelorus.frontend.geometry;

import java.util.Arrays;
import pelorus.api.spectra.Spectra;

/** Finds the seating of sensors on the given positions under which one plane wave explains the most. */
final class OrderSearch {
    private static final double WORTHWHILE = 1.001;
    // Wiring and drivers go wrong in simple ways, and with enough moves almost any echo can be fitted.
    private static final int MAX_MOVES = 3;

    private final PairCorrelations correlations;
    private final double[] positionsM = new double[PairCorrelations.MAX_SENSORS];
    private final int[] seats = new int[PairCorrelations.MAX_SENSORS]; // each sensor's index among the positions
    private final int[] trial = new int[PairCorrelations.MAX_SENSORS];
    private final int[] best = new int[PairCorrelations.MAX_SENSORS];
    private int sensors;
    private double cosine;
    private double bestFit;

    OrderSearch(PairCorrelations correlations) {
        this.correlations = correlations;
    }

    /** Seats the first sensors of a frame as the settings do. */
    void reset(Spectra spectra, int count) {
        sensors = count;
        Arrays.setAll(seats, sensor -> sensor);
        for (int sensor = 0; sensor < count; sensor++) {
            positionsM[sensor] = spectra.positionM(sensor);
        }
    }

    /** The mean correlation along the best plane wave whose |cos φ| is at most {@code reach}. */
    double fit(double reach) {
        return fit(seats, reach);
    }

    /** The cos φ of the last {@link #fit}. */
    double cosine() {
        return cosine;
    }

    /** The sensor that sits on each position. */
    int[] order() {
        int[] order = new int[sensors];
        for (int sensor = 0; sensor < sensors; sensor++) {
            order[seats[sensor]] = sensor;
        }
        return order;
    }

    /** Takes the best swap or rotation for as long as one helps. */
    void improve(double reach) {
        double fit = fit(reach);
        for (int round = 0; round < MAX_MOVES && tryMoves(fit, reach); round++) {
            System.arraycopy(best, 0, seats, 0, sensors);
            fit = bestFit;
        }
        preferGivenDirection(fit, reach);
    }

    private boolean tryMoves(double fit, double reach) {
        bestFit = fit * WORTHWHILE;
        for (int i = 1; i < sensors; i++) {
            for (int sensor = 0; sensor < sensors; sensor++) {
                trial[sensor] = (seats[sensor] + i) % sensors;
            }
            keepIfBetter(reach);
            for (int j = 0; j < i; j++) {
                System.arraycopy(seats, 0, trial, 0, sensors);
                trial[i] = seats[j];
                trial[j] = seats[i];
                keepIfBetter(reach);
            }
        }
        return bestFit > fit * WORTHWHILE;
    }

    private void keepIfBetter(double reach) {
        double fit = fit(trial, reach);
        if (fit > bestFit) {
            bestFit = fit;
            System.arraycopy(trial, 0, best, 0, sensors);
        }
    }

    /** An even array fits as well back to front. Of the two, keep the one with more neighbours in rising order. */
    private void preferGivenDirection(double fit, double reach) {
        int rising = 0;
        for (int sensor = 0; sensor < sensors; sensor++) {
            trial[sensor] = sensors - 1 - seats[sensor];
            rising += sensor > 0 && seats[sensor] > seats[sensor - 1] ? 1 : 0;
        }
        if (2 * rising < sensors - 1 && fit(trial, reach) * WORTHWHILE >= fit) {
            System.arraycopy(trial, 0, seats, 0, sensors);
        }
    }

    private double fit(int[] seating, double reach) {
        double step = PairCorrelations.REACH / correlations.steps();
        int last = Math.min(correlations.steps() - 1, (int) Math.ceil(reach / step));
        double peak = Double.NEGATIVE_INFINITY;
        for (int k = -last; k <= last; k++) {
            double sum = 0;
            for (int i = 1; i < sensors; i++) {
                for (int j = 0; j < i; j++) {
                    sum += correlations.at(i, j, k * step * (positionsM[seating[i]] - positionsM[seating[j]]));
                }
            }
            if (sum > peak) {
                peak = sum;
                cosine = k * step;
            }
        }
        return peak / (sensors * (sensors - 1) / 2.0);
    }
}
