package pelorus.locator.match;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pelorus.locator.geometry.PlaceFit;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.geometry.Ray;
import pelorus.locator.match.Candidate.Member;

/** Makes candidates: from the crossing of two rays, and the ray of each further station that fits it best. */
final class Proposer {
    /** Bounds the time of one moment. The pairs of stations take turns, so later moments try the others. */
    private static final int MAX_SEEDS = 1500;

    /** In standard errors. A ray beyond is wild, or another source's. */
    private static final double GATE = 3.5;

    private final List<Listener> stations;
    private final Scorer scorer;

    Proposer(List<Listener> stations, Scorer scorer) {
        this.stations = stations;
        this.scorer = scorer;
    }

    /** Those that are likelier than not, the best first. */
    List<Candidate> propose(BitSet free, long turn) {
        List<List<Member>> rays = stations.stream()
                .map(station -> station.observations().stream()
                        .filter(observation -> free.get(observation.index()))
                        .flatMap(Proposer::membersOf)
                        .toList())
                .toList();
        List<int[]> pairs = new ArrayList<>();
        IntStream.range(0, rays.size()).forEach(i -> IntStream.range(0, i).forEach(j -> pairs.add(new int[] {j, i})));
        Collections.shuffle(pairs, new Random(turn));
        Map<Set<Ray>, Candidate> found = new HashMap<>();
        pairs.stream()
                .<List<Member>>mapMulti((pair, seeds) -> rays.get(pair[0])
                        .forEach(one -> rays.get(pair[1]).forEach(two -> seeds.accept(List.of(one, two)))))
                .filter(seed -> seed.get(0).ray().crossing(seed.get(1).ray()).isPresent())
                .limit(MAX_SEEDS)
                .flatMap(seed -> variants(seed, free))
                .filter(candidate -> candidate.score() > 0)
                .forEach(candidate -> found.putIfAbsent(
                        candidate.members().stream().map(Member::ray).collect(Collectors.toSet()), candidate));
        return found.values().stream()
                .sorted(Comparator.comparingDouble(Candidate::score).reversed())
                .toList();
    }

    static Stream<Member> membersOf(TrackBearing observation) {
        return observation.rays().stream().map(ray -> new Member(observation, ray));
    }

    /** The pair, all that joins it, and for a few stations each one left out, since another source may need its track. */
    Stream<Candidate> variants(List<Member> seed, BitSet free) {
        List<Candidate> found = new ArrayList<>();
        seed.get(0)
                .ray()
                .crossing(seed.get(1).ray())
                .flatMap(point -> scorer.weigh(seed, point))
                .ifPresent(pair -> {
                    found.add(pair);
                    Optional<Candidate> whole = gather(pair.fit(), seed, free);
                    whole.ifPresent(found::add);
                    whole.filter(all -> all.members().size() > 3)
                            .flatMap(all -> gather(all.fit(), List.of(), free))
                            .ifPresent(all -> {
                                found.add(all);
                                for (int i = 0;
                                        all.members().size() < SiteSolver.MANY
                                                && i < all.members().size();
                                        i++) {
                                    List<Member> others = new ArrayList<>(all.members());
                                    others.remove(i);
                                    scorer.weigh(others, all.fit().point()).ifPresent(found::add);
                                }
                            });
                });
        return found.stream();
    }

    /** The kept members, and of each other station the free ray that fits a place best. */
    Optional<Candidate> gather(PlaceFit around, List<Member> kept, BitSet free) {
        List<Member> members = new ArrayList<>();
        for (int index = 0; index < stations.size(); index++) {
            int station = index;
            kept.stream()
                    .filter(member -> member.observation().station() == station)
                    .findAny()
                    .or(() -> options(around, stations.get(station), free).stream()
                            .max(Comparator.comparingDouble(Choice::gain))
                            .map(Choice::member))
                    .ifPresent(members::add);
        }
        return members.size() > Math.max(1, kept.size()) ? scorer.weigh(members, around.point()) : Optional.empty();
    }

    /** A ray that may be a source's. */
    record Choice(Member member, double gain) {}

    static List<Choice> options(PlaceFit source, Listener station, BitSet free) {
        double azimuthRad = station.point().azimuthRad(source.point());
        double placeVariance = source.covariance().along(Math.cos(azimuthRad), -Math.sin(azimuthRad))
                / Math.pow(station.point().distanceM(source.point()), 2);
        List<Choice> options = new ArrayList<>();
        for (TrackBearing observation : station.observations()) {
            for (int i = 0;
                    free.get(observation.index()) && i < observation.rays().size();
                    i++) {
                Ray ray = observation.rays().get(i);
                double residualRad = PlanePoint.wrapped(ray.azimuthRad() - azimuthRad);
                double variance = ray.stdRad() * ray.stdRad() + placeVariance;
                if (residualRad * residualRad < GATE * GATE * variance) {
                    options.add(
                            new Choice(new Member(observation, ray), Scorer.gain(residualRad, Math.sqrt(variance))));
                }
            }
        }
        return options;
    }
}
