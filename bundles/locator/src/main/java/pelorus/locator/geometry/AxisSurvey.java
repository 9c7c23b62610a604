package pelorus.locator.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import pelorus.api.BadInputException;
import pelorus.api.station.Place;
import pelorus.api.station.Station;

/** A station's axis, from the angles at which it heard a source at known places. */
public record AxisSurvey(double axisDeg, double stdDeg) {
    /** Another axis is as likely as the best unless its chi-square is higher by this. */
    private static final double DECISIVE = 9;

    /** One known place, and what the array made of it. */
    public record Sighting(Place source, double angleDeg, double stdDeg) {}

    private record Trial(double axisDeg, double chiSquare) {}

    public static AxisSurvey of(Place station, Station.Side side, List<Sighting> sightings) {
        SitePlane plane = new SitePlane(station);
        List<List<Double>> options = new ArrayList<>();
        for (Sighting sighting : sightings) {
            if (plane.pointOf(station).distanceM(plane.pointOf(sighting.source())) == 0) {
                throw new BadInputException("A source stands on the station itself. Give places that are far from it.");
            }
            double azimuthDeg = Math.toDegrees(plane.pointOf(station).azimuthRad(plane.pointOf(sighting.source())));
            // The axis lies as far from the source as the source from the axis, the other way round.
            options.add(new Station(station, azimuthDeg, 0, side).azimuthsDeg(-sighting.angleDeg()));
        }
        List<Trial> trials = options.stream()
                .flatMap(List::stream)
                .map(startDeg -> trial(startDeg, options, sightings))
                .sorted(Comparator.comparingDouble(Trial::chiSquare))
                .toList();
        Trial best = trials.get(0);
        double scatter = Math.max(1, best.chiSquare() / Math.max(1, sightings.size() - 1));
        double stdDeg = Math.sqrt(scatter / weight(sightings));
        for (Trial other : trials) {
            if (Math.abs(Math.IEEEremainder(other.axisDeg() - best.axisDeg(), 360)) > 3 * stdDeg
                    && other.chiSquare() - best.chiSquare() < DECISIVE * scatter) {
                throw new BadInputException("An axis of " + Math.round(best.axisDeg()) + " degrees and one of "
                        + Math.round(other.axisDeg())
                        + " fit alike. Add a place in another direction, or set station.side.");
            }
        }
        return new AxisSurvey(best.axisDeg(), stdDeg);
    }

    private static Trial trial(double startDeg, List<List<Double>> options, List<Sighting> sightings) {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < options.size(); i++) {
            double offDeg = options.get(i).stream()
                    .map(deg -> Math.IEEEremainder(deg - startDeg, 360))
                    .min(Comparator.comparingDouble(Math::abs))
                    .orElseThrow();
            sum += offDeg / Math.pow(sightings.get(i).stdDeg(), 2);
            squares += Math.pow(offDeg / sightings.get(i).stdDeg(), 2);
        }
        return new Trial((startDeg + sum / weight(sightings) + 360) % 360, squares - sum * sum / weight(sightings));
    }

    private static double weight(List<Sighting> sightings) {
        return sightings.stream()
                .mapToDouble(sighting -> Math.pow(sighting.stdDeg(), -2))
                .sum();
    }
}
