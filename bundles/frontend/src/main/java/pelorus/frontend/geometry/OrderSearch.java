package pelorus.frontend.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the order of the sensors on the given positions under which one plane wave explains the most. */
final class OrderSearch {
    private static final double WORTHWHILE = 1.001;
    // Wiring and drivers go wrong in simple ways, and with enough moves almost any echo can be fitted.
    private static final int MAX_MOVES = 3;

    /**
     * The best plane wave for one order.
     *
     * @param order the sensor that sits on each position
     * @param fit the mean correlation along the wave
     */
    record Wave(List<Integer> order, double fit, double cosine) {}

    private final PairCorrelations correlations;
    private final double[] positionsM;
    private final double reach;

    /** Tries the waves whose |cos φ| is at most {@code reach}. */
    OrderSearch(PairCorrelations correlations, double[] positionsM, double reach) {
        this.correlations = correlations;
        this.positionsM = positionsM;
        this.reach = reach;
    }

    /** With the sensors where the settings put them. */
    Wave given() {
        return bestWave(IntStream.range(0, positionsM.length).boxed().toList());
    }

    /** Takes the best swap or rotation for as long as one helps. */
    Wave improved() {
        Wave wave = given();
        for (int round = 0; round < MAX_MOVES; round++) {
            Wave moved = bestMove(wave);
            if (!(moved.fit > WORTHWHILE * wave.fit)) {
                break;
            }
            wave = moved;
        }
        return inGivenDirection(wave);
    }

    private Wave bestMove(Wave from) {
        List<Wave> moves = new ArrayList<>();
        for (int i = 1; i < positionsM.length; i++) {
            List<Integer> rotated = new ArrayList<>(from.order);
            Collections.rotate(rotated, i);
            moves.add(bestWave(rotated));
            for (int j = 0; j < i; j++) {
                List<Integer> swapped = new ArrayList<>(from.order);
                Collections.swap(swapped, swapped.indexOf(i), swapped.indexOf(j));
                moves.add(bestWave(swapped));
            }
        }
        return Collections.max(moves, Comparator.comparingDouble(Wave::fit));
    }

    /** An even array fits as well back to front. Of the two, keep the one with more neighbours in rising order. */
    private Wave inGivenDirection(Wave wave) {
        long rising = IntStream.range(1, positionsM.length)
                .filter(sensor -> wave.order.indexOf(sensor) > wave.order.indexOf(sensor - 1))
                .count();
        List<Integer> order = new ArrayList<>(wave.order);
        Collections.reverse(order);
        Wave reversed = bestWave(order);
        return 2 * rising < positionsM.length - 1 && reversed.fit * WORTHWHILE >= wave.fit ? reversed : wave;
    }

    private Wave bestWave(List<Integer> order) {
        double step = PairCorrelations.REACH / correlations.steps();
        int last = Math.min(correlations.steps() - 1, (int) Math.ceil(reach / step));
        double[] leadsM = new double[order.size()];
        double bestFit = Double.NEGATIVE_INFINITY;
        double cosine = 0;
        for (int k = -last; k <= last; k++) {
            for (int seat = 0; seat < leadsM.length; seat++) {
                leadsM[order.get(seat)] = k * step * positionsM[seat];
            }
            double fit = correlations.fit(leadsM);
            cosine = fit > bestFit ? k * step : cosine;
            bestFit = Math.max(bestFit, fit);
        }
        return new Wave(order, bestFit, cosine);
    }
}
