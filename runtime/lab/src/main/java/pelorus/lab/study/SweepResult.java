package pelorus.lab.study;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import pelorus.lab.chart.Chart;
import pelorus.lab.study.Measure.Summary;

/**
 * A sweep's measures.
 *
 * @param points for each of the sweep's points, each method's measures
 * @param example charts of one run at {@code examplePoint}
 */
public record SweepResult(Sweep sweep, List<Map<Cell, Summary>> points, SweepPoint examplePoint, List<Chart> example) {
    /** The share of runs, in percent, at which a method is said to cope. */
    static final double RELIABLE_PCT = 95;

    record Cell(ComparedMethod method, Measure measure) {}

    Summary at(int point, ComparedMethod method, Measure measure) {
        return Objects.requireNonNull(points.get(point).get(new Cell(method, measure)));
    }

    double[] curve(ComparedMethod method, Measure measure, ToDoubleFunction<Summary> part) {
        return points.stream()
                .map(point -> point.get(new Cell(method, measure)))
                .mapToDouble(part)
                .toArray();
    }

    /**
     * For noise, the share of false alarms. Otherwise the lowest SNR or separation from which the method is reliable at every
     * higher one, or a dash.
     */
    String verdict(ComparedMethod method) {
        if (sweep.kind() == Sweep.Kind.NOISE) {
            return Tables.rounded(100 - at(0, method, Measure.RIGHT_COUNT).value());
        }
        int first = points.size();
        while (first > 0 && at(first - 1, method, sweep.kind().success).value() >= RELIABLE_PCT) {
            first--;
        }
        return first == points.size() ? "-" : Tables.number(sweep.places()[first]);
    }
}
