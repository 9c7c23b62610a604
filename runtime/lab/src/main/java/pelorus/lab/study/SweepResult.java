package pelorus.lab.study;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import pelorus.lab.chart.Chart;

/**
 * A sweep's measures.
 *
 * @param points for each of the sweep's points, each comparedMethod's measures
 * @param example charts of one run at {@code examplePoint}
 */
public record SweepResult(
        Sweep sweep,
        List<Map<ComparedMethod, Map<Measure, Double>>> points,
        SweepPoint examplePoint,
        List<Chart> example) {
    /** The share of runs, in percent, at which a method is said to cope. */
    static final double RELIABLE_PCT = 95;

    double value(int point, ComparedMethod comparedMethod, Measure measure) {
        return points.get(point).getOrDefault(comparedMethod, Map.of()).getOrDefault(measure, Double.NaN);
    }

    double[] curve(ComparedMethod comparedMethod, Measure measure) {
        double[] values = new double[points.size()];
        for (int point = 0; point < values.length; point++) {
            values[point] = value(point, comparedMethod, measure);
        }
        return values;
    }

    /** The lowest SNR or separation from which the comparedMethod is reliable at every higher one. */
    OptionalDouble threshold(ComparedMethod comparedMethod, Measure measure) {
        int first = points.size();
        while (first > 0 && value(first - 1, comparedMethod, measure) >= RELIABLE_PCT) {
            first--;
        }
        return first == points.size() ? OptionalDouble.empty() : OptionalDouble.of(sweep.places()[first]);
    }
}
