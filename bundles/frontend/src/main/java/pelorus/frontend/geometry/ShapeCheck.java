package pelorus.frontend.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Asks whether the sensors lie on a line at all. Sorted by a wave's arrival, the sensors of any array look much like a
 * line, so the best line is held against two rivals: arrivals that are left free, and a ring in the input's order.
 */
final class ShapeCheck {
    /** Up to so many sensors, a ring explains a line's own small errors too. */
    static final int FEW_SENSORS = 4;

    /** The arrivals are those of one wave if they explain this share of what each pair has at its own peak. */
    private static final double ONE_WAVE = 0.9;
    /** The errors of a real line, and its room, leave free arrivals up to this much better. */
    private static final double USUAL_ERRORS = 1.1;

    private static final double BETTER = 1.01;
    private static final double ABOUT_AS_GOOD = 0.97;

    enum Shape {
        LINE,
        /** Another shape fits about as well, so an order that fits a line proves nothing. */
        UNSURE,
        NO_LINE
    }

    private final PairCorrelations correlations;
    private final double[] positionsM;
    private final double[] leadsM;
    private final List<Integer> inputOrder;

    /** For the correlations as they were last measured. Each sensor has a position, and a channel of the input. */
    ShapeCheck(PairCorrelations correlations, double[] positionsM, IntToDoubleFunction channel) {
        this.correlations = correlations;
        this.positionsM = positionsM;
        leadsM = correlations.leadsM();
        inputOrder = sortedBy(channel);
    }

    Shape shape() {
        double free = correlations.fit(leadsM);
        if (leadsM.length < 3 || !(free > ONE_WAVE * correlations.ceiling())) {
            return Shape.LINE;
        }
        List<Integer> arrivalOrder = sortedBy(sensor -> leadsM[sensor]);
        double line = Math.max(lineFit(sortedBy(sensor -> positionsM[sensor])), lineFit(arrivalOrder));
        double ring = ringFit();
        // Near broadside a line is a small ring too.
        boolean mayBeRing = ring >= correlations.clearlyAbove(lineFit(inputOrder));
        // In a room, true neighbours are the most alike.
        boolean neighboursAgree = leadsM.length > FEW_SENSORS
                || BETTER * correlations.likeness(inputOrder) >= correlations.likeness(arrivalOrder);
        if (free >= correlations.clearlyAbove(line) || (mayBeRing && neighboursAgree && ring > BETTER * line)) {
            return Shape.NO_LINE;
        }
        return free > USUAL_ERRORS * line || ring > ABOUT_AS_GOOD * line ? Shape.UNSURE : Shape.LINE;
    }

    /** Seats the sensors on the given positions in this order, from either end. */
    private double lineFit(List<Integer> order) {
        double[] rising = Arrays.stream(positionsM).sorted().toArray();
        int last = order.size() - 1;
        return Math.max(
                lineFit(seated(order, seat -> rising[seat])), lineFit(seated(order, seat -> rising[last - seat])));
    }

    /**
     * A source at a mean distance r gives the sensor at p a lead x with (r − x)² = (p − a)² + b², so x is a straight line
     * less (p² − x²) / 2r. It may be as near as half the array's length.
     */
    private double lineFit(double[] placesM) {
        double spanM = Arrays.stream(placesM).max().orElseThrow()
                - Arrays.stream(placesM).min().orElseThrow();
        double[] slope = centred(sensor -> placesM[sensor]);
        double[] squares = centred(sensor -> slope[sensor] * slope[sensor] - leadsM[sensor] * leadsM[sensor]);
        double skew = coefficient(squares, slope);
        double[] curve = centred(sensor -> squares[sensor] - skew * slope[sensor]);
        double curvature = Math.max(-1 / spanM, Math.min(0, coefficient(leadsM, curve)));
        return fit(coefficient(leadsM, slope), slope, curvature, curve);
    }

    /** Round an even ring, a plane wave's lead is one period of a sine, whatever the radius and the direction. */
    private double ringFit() {
        double stepRad = 2 * Math.PI / leadsM.length;
        double[] cosines = seated(inputOrder, seat -> Math.cos(seat * stepRad));
        double[] sines = seated(inputOrder, seat -> Math.sin(seat * stepRad));
        return fit(coefficient(leadsM, cosines), cosines, coefficient(leadsM, sines), sines);
    }

    private double fit(double a, double[] first, double b, double[] second) {
        return correlations.fit(centred(sensor -> a * first[sensor] + b * second[sensor]));
    }

    /** The multiple of a term that is nearest to the values, by least squares. */
    private static double coefficient(double[] values, double[] term) {
        double product = 0;
        double squares = Double.MIN_NORMAL;
        for (int sensor = 0; sensor < term.length; sensor++) {
            product += values[sensor] * term[sensor];
            squares += term[sensor] * term[sensor];
        }
        return product / squares;
    }

    private double[] centred(IntToDoubleFunction bySensor) {
        double mean = IntStream.range(0, leadsM.length).mapToDouble(bySensor).sum() / leadsM.length;
        return IntStream.range(0, leadsM.length)
                .mapToDouble(sensor -> bySensor.applyAsDouble(sensor) - mean)
                .toArray();
    }

    private static double[] seated(List<Integer> order, IntToDoubleFunction bySeat) {
        double[] bySensor = new double[order.size()];
        for (int seat = 0; seat < order.size(); seat++) {
            bySensor[order.get(seat)] = bySeat.applyAsDouble(seat);
        }
        return bySensor;
    }

    private List<Integer> sortedBy(IntToDoubleFunction key) {
        return IntStream.range(0, leadsM.length)
                .boxed()
                .sorted(Comparator.comparingDouble(key::applyAsDouble))
                .toList();
    }
}
