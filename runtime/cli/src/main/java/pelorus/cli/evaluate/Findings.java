package pelorus.cli.evaluate;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import pelorus.cli.page.Chart;

/**
 * A sweep's measures.
 *
 * @param points for each of the sweep's points, each contender's measures
 * @param example charts of one run at {@code examplePoint}
 */
record Findings(
        Sweep sweep, List<Map<Contender, Map<Measure, Double>>> points, Point examplePoint, List<Chart> example) {
    /** The share of runs, in percent, at which a method is said to cope. */
    static final double RELIABLE_PCT = 95;

    double value(int point, Contender contender, Measure measure) {
        return points.get(point).getOrDefault(contender, Map.of()).getOrDefault(measure, Double.NaN);
    }

    double[] curve(Contender contender, Measure measure) {
        double[] values = new double[points.size()];
        for (int point = 0; point < values.length; point++) {
            values[point] = value(point, contender, measure);
        }
        return values;
    }

    /** The lowest SNR or separation from which the contender is reliable at every higher one. */
    OptionalDouble threshold(Contender contender, Measure measure) {
        int first = points.size();
        while (first > 0 && value(first - 1, contender, measure) >= RELIABLE_PCT) {
            first--;
        }
        return first == points.size() ? OptionalDouble.empty() : OptionalDouble.of(sweep.places()[first]);
    }
}
