package pelorus.locator.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import pelorus.locator.geometry.PlaceFit;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.match.Candidate.Member;

/** A station at one moment, with its observations. Their rays are sorted, so those of one direction are found quickly. */
public final class StationBearings {
    /** In standard errors. A ray beyond is wild, or another source's. */
    private static final double GATE = 3.5;

    /** Half the widths, in standard errors, of a source's own direction and of its surroundings. */
    private static final double NEAR = 2.2;

    private static final double WIDE = 8;

    /** The share of stations that have a ray in a source's own direction. */
    private static final double HEARD = 0.8;

    private final PlanePoint point;
    private final List<TrackBearing> observations;
    private final Member[] rays;
    private final double[] azimuthsRad;
    private final double widestStdRad;

    /** A ray that may be a source's, and the index of its observation. */
    record Choice(Member member, int track, double gain) {}

    public StationBearings(PlanePoint point, List<TrackBearing> observations) {
        this.point = point;
        this.observations = observations;
        rays = observations.stream()
                .flatMap(TrackBearing::members)
                .sorted(Comparator.comparingDouble(StationBearings::azimuthRad))
                .toArray(Member[]::new);
        azimuthsRad =
                Arrays.stream(rays).mapToDouble(StationBearings::azimuthRad).toArray();
        widestStdRad = Arrays.stream(rays)
                .mapToDouble(member -> member.ray().stdRad())
                .max()
                .orElse(0);
    }

    public static List<TrackBearing> tracksOf(List<StationBearings> stations) {
        return stations.stream()
                .flatMap(station -> station.observations.stream())
                .toList();
    }

    PlanePoint point() {
        return point;
    }

    Stream<Member> rays(BitSet free) {
        return observations.stream().filter(one -> free.get(one.index())).flatMap(TrackBearing::members);
    }

    /** The free rays that fit a source. */
    List<Choice> options(PlaceFit source, BitSet free) {
        double azimuthRad = point.azimuthRad(source.point());
        double placeVariance = source.azimuthVariance(point);
        List<Choice> options = new ArrayList<>();
        for (Member member : around(azimuthRad, GATE * Math.sqrt(widestStdRad * widestStdRad + placeVariance))) {
            int index = member.observation().index();
            if (free.get(index)) {
                double residualRad = member.ray().offRad(azimuthRad);
                double stdRad = Math.sqrt(member.ray().stdRad() * member.ray().stdRad() + placeVariance);
                if (Math.abs(residualRad) < GATE * stdRad) {
                    options.add(new Choice(member, index, Scorer.gain(residualRad, stdRad)));
                }
            }
        }
        return options;
    }

    /**
     * The log odds of a source at a place against rays that point there by chance: the density of rays in its very
     * direction, against that of the directions around it.
     */
    double evidence(PlanePoint place) {
        double azimuthRad = point.azimuthRad(place);
        double nearPerRad = 0;
        double widePerRad = Scorer.FALSE_TRACKS_PER_RAD;
        for (Member member : around(azimuthRad, WIDE * widestStdRad)) {
            double offRad = Math.abs(member.ray().offRad(azimuthRad));
            nearPerRad += kernel(offRad, NEAR * member.ray().stdRad());
            widePerRad += kernel(offRad, WIDE * member.ray().stdRad());
        }
        return Math.log(1 - HEARD + HEARD * nearPerRad / widePerRad);
    }

    /** A triangle of area 1. */
    private static double kernel(double distance, double halfWidth) {
        return Math.max(0, 1 - distance / halfWidth) / halfWidth;
    }

    /** Whether a ray lies within two standard errors of a place. */
    boolean looksAt(PlanePoint place) {
        double azimuthRad = point.azimuthRad(place);
        for (Member member : around(azimuthRad, 2 * widestStdRad)) {
            if (Math.abs(member.ray().offRad(azimuthRad)) < 2 * member.ray().stdRad()) {
                return true;
            }
        }
        return false;
    }

    /** At least the rays within so much of a direction: all of them where that span crosses south. */
    private List<Member> around(double azimuthRad, double withinRad) {
        List<Member> all = Arrays.asList(rays);
        return Math.abs(azimuthRad) + withinRad < Math.PI
                ? all.subList(placeOf(azimuthRad - withinRad), placeOf(azimuthRad + withinRad))
                : all;
    }

    private int placeOf(double azimuthRad) {
        int found = Arrays.binarySearch(azimuthsRad, azimuthRad);
        return found < 0 ? -found - 1 : found;
    }

    private static double azimuthRad(Member member) {
        return member.ray().offRad(0);
    }
}
