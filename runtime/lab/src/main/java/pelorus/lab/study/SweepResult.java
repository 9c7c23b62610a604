package pelorus.lab.study;

import java.util.List;
import java.util.Map;
import pelorus.lab.chart.Chart;

/**
 * A sweep's measures.
 *
 * @param points for each of the sweep's points, each method's measures
 * @param example charts of one run at {@code examplePoint}
 */
public record SweepResult(Sweep sweep, List<Map<Cell, Double>> points, SweepPoint examplePoint, List<Chart> example) {
    /** The share of runs, in percent, at which a method is said to cope. */
    static final double RELIABLE_PCT = 95;

    /** A measure, or an end of its confidence interval. */
    enum Part {
        VALUE,
        LOW,
        HIGH
    }

    record Cell(ComparedMethod method, Measure measure, Part part) {
        Cell(ComparedMethod method, Measure measure) {
            this(method, measure, Part.VALUE);
        }
    }

    double value(int point, ComparedMethod method, Measure measure) {
        return points.get(point).getOrDefault(new Cell(method, measure), Double.NaN);
    }

    double[] curve(ComparedMethod method, Measure measure, Part part) {
        return points.stream()
                .mapToDouble(point -> point.getOrDefault(new Cell(method, measure, part), Double.NaN))
                .toArray();
    }

    /** The lowest SNR or separation from which the method is reliable at every higher one; NaN if there is none. */
    double threshold(ComparedMethod method, Measure measure) {
        int first = points.size();
        while (first > 0 && value(first - 1, method, measure) >= RELIABLE_PCT) {
            first--;
        }
        return first == points.size() ? Double.NaN : sweep.places()[first];
    }
}
