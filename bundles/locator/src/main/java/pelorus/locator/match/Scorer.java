package pelorus.locator.match;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import pelorus.locator.geometry.PlaceFit;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.geometry.Ray;
import pelorus.locator.match.Candidate.Member;

/**
 * Fits tracks, and weighs them as one source. All figures are natural logs of odds.
 *
 * <p>Any two rays cross, so a pair gets a fixed score wherever it lies: geometry must not choose between the crossings
 * of two stations. Each further ray adds its likelihood, given the others, against that of a false track.
 */
final class Scorer {
    /** Two tracks alone are a source at odds of 16 to 1. */
    private static final double PAIR = 2.8;

    /** A station within reach hears 24 of 25 sources, so two tracks alone do not outweigh a third station's silence. */
    static final double MISS = 3.2;

    /** It has a track in that direction, which may be of two sources in line. */
    private static final double HIDDEN = 2;

    /** A station is within reach if it is at most so many times as far as the farthest that hears the source. */
    private static final double REACH = 3;

    static final double FALSE_TRACKS_PER_RAD = 0.05;

    /** Most false tracks are short. A new track costs 1, which falls with this time constant. */
    private static final double MATURING_S = 1.5;

    /** The tracks of one source begin together. One that is much younger than the oldest costs up to this. */
    private static final double LATECOMER = 3;

    /** For a pair that sounds alike, on a site where others do not. */
    private static final double DISTINCT = 1.5;

    /** Sources are less likely beyond so many radii of the site. */
    private static final double FAR = 8;

    /** The best pair is looked for among so many members. */
    private static final int PAIRED = 6;

    /** So many tracks show whether the site has other sounds. */
    private static final int COMPARED = 64;

    private final List<StationBearings> stations;
    private final Set<Set<TrackId>> lastPairs;
    private final List<Timbre> timbres;
    private final PlanePoint centre;
    private final double radiusM;

    /** {@code established} are the tracks of present fixes. One that loses a station keeps the credit for it. */
    Scorer(List<StationBearings> stations, Set<Set<TrackId>> established) {
        this.stations = stations;
        List<TrackBearing> all = StationBearings.tracksOf(stations);
        Set<TrackId> living = all.stream().map(TrackBearing::id).collect(Collectors.toSet());
        lastPairs = established.stream()
                .map(tracks -> tracks.stream().filter(living::contains).collect(Collectors.toSet()))
                .filter(tracks -> tracks.size() == 2)
                .collect(Collectors.toSet());
        timbres = all.stream().limit(COMPARED).map(TrackBearing::timbre).toList();
        centre = new PlanePoint(mean(PlanePoint::eastM), mean(PlanePoint::northM));
        radiusM = stations.stream()
                .mapToDouble(station -> station.point().distanceM(centre))
                .max()
                .orElse(0);
    }

    private double mean(ToDoubleFunction<PlanePoint> coordinate) {
        return stations.stream().map(StationBearings::point).collect(Collectors.averagingDouble(coordinate));
    }

    /** What a ray adds that misses by so much. */
    static double gain(double residualRad, double stdRad) {
        return -PlaceFit.cost(residualRad / stdRad) - Math.log(Math.sqrt(2 * Math.PI) * stdRad * FALSE_TRACKS_PER_RAD);
    }

    Optional<Candidate> weigh(List<Member> members, PlanePoint start) {
        return PlaceFit.of(members.stream().map(Member::ray).toList(), start).map(fit -> {
            BitSet claimed = new BitSet();
            members.forEach(member -> claimed.set(member.observation().index()));
            double score = ofGeometry(members, fit) + ofTracks(members) - ofMisses(members, fit.point());
            return new Candidate(members, fit, score + (members.size() == 2 && outlasts(members) ? MISS : 0), claimed);
        });
    }

    private boolean outlasts(List<Member> pair) {
        return lastPairs.contains(
                Set.of(pair.get(0).observation().id(), pair.get(1).observation().id()));
    }

    private double ofGeometry(List<Member> members, PlaceFit fit) {
        double bestInformation = 0;
        double ofBestPair = 0;
        for (int i = 1; i < Math.min(PAIRED, members.size()); i++) {
            for (int j = 0; j < i; j++) {
                Ray one = members.get(i).ray();
                Ray two = members.get(j).ray();
                double information = one.information(fit.point())
                        .plus(two.information(fit.point()))
                        .determinant();
                if (information > bestInformation) {
                    bestInformation = information;
                    ofBestPair = gain(0, one.stdRad()) + gain(0, two.stdRad());
                }
            }
        }
        double ofAll = members.stream()
                        .mapToDouble(member -> gain(0, member.ray().stdRad()))
                        .sum()
                - fit.cost();
        return PAIR
                + ofAll
                - ofBestPair
                + Math.log(bestInformation * fit.covariance().determinant()) / 2
                - Math.log1p(Math.pow(centre.distanceM(fit.point()) / (FAR * radiusM), 2));
    }

    private double ofTracks(List<Member> members) {
        double score = 0;
        double unlike = 0;
        double oldestS = members.stream()
                .mapToDouble(member -> member.observation().ageS())
                .max()
                .orElseThrow();
        for (int i = 0; i < members.size(); i++) {
            TrackBearing own = members.get(i).observation();
            score -= Math.exp(-own.ageS() / MATURING_S)
                    + Math.min(LATECOMER, LATECOMER * Math.log((oldestS + 1) / (own.ageS() + 1)));
            unlike += own.timbre()
                    .cost(members.get((i + 1) % members.size()).observation().timbre());
        }
        unlike *= 1 - 1.0 / members.size(); // a ring has one link more than a chain
        Timbre first = members.get(0).observation().timbre();
        boolean distinct = members.size() == 2
                && unlike < 1
                && timbres.stream().anyMatch(other -> other.cost(first) >= Timbre.MOST_COST);
        return score - unlike + (distinct ? DISTINCT : 0);
    }

    private double ofMisses(List<Member> members, PlanePoint source) {
        BitSet hearing = new BitSet();
        members.forEach(member -> hearing.set(member.observation().station()));
        double farthestM = members.stream()
                .mapToDouble(member -> member.ray().origin().distanceM(source))
                .max()
                .orElseThrow();
        double cost = 0;
        for (int index = hearing.nextClearBit(0); index < stations.size(); index = hearing.nextClearBit(index + 1)) {
            StationBearings station = stations.get(index);
            if (station.point().distanceM(source) <= REACH * farthestM) {
                cost += station.looksAt(source) ? HIDDEN : MISS;
            }
        }
        return cost;
    }
}
