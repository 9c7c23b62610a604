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
import pelorus.locator.match.StationBearings.Choice;

/** Makes candidates: from the crossing of two rays, and the ray of each further station that fits it best. */
record Proposer(List<StationBearings> stations, Scorer scorer) {
    /** Bounds the time of one moment. The pairs of stations take turns, so later moments try the others. */
    private static final int MAX_SEEDS = 1500;

    /** A seed costs a look at every station, so a large site tries fewer. */
    private static final int MAX_LOOKS = 12_000;

    private static final Comparator<Choice> BY_GAIN = Comparator.comparingDouble(Choice::gain);

    /** The candidates that are likelier than not, the best first, and whether crossings were left untried. */
    record Proposal(List<Candidate> candidates, boolean cut) {}

    Proposal propose(BitSet free, long turn) {
        List<List<Member>> rays =
                stations.stream().map(station -> station.rays(free).toList()).toList();
        List<int[]> pairs = new ArrayList<>();
        IntStream.range(0, rays.size()).forEach(i -> IntStream.range(0, i).forEach(j -> pairs.add(new int[] {j, i})));
        Collections.shuffle(pairs, new Random(turn));
        Map<Set<Ray>, Candidate> found = new HashMap<>();
        int most = Math.min(MAX_SEEDS, MAX_LOOKS / Math.max(1, stations.size()));
        List<List<Member>> seeds = pairs.stream()
                .<List<Member>>mapMulti((pair, all) -> rays.get(pair[0])
                        .forEach(one -> rays.get(pair[1]).forEach(two -> all.accept(List.of(one, two)))))
                .filter(seed -> crossing(seed).isPresent())
                .limit(most)
                .toList();
        seeds.stream()
                .flatMap(seed -> variants(seed, free))
                .filter(candidate -> candidate.score() > 0)
                .forEach(candidate -> found.putIfAbsent(
                        candidate.members().stream().map(Member::ray).collect(Collectors.toSet()), candidate));
        List<Candidate> candidates = new ArrayList<>(found.values());
        candidates.sort(Comparator.comparingDouble(Candidate::score).reversed());
        return new Proposal(candidates, seeds.size() == most);
    }

    /** The pair, all that joins it, and for a few stations each one left out, since another source may need its track. */
    Stream<Candidate> variants(List<Member> seed, BitSet free) {
        Optional<Candidate> pair = crossing(seed).flatMap(point -> scorer.weigh(seed, point));
        Optional<Candidate> whole = pair.flatMap(two -> gather(two.fit(), seed, free));
        Optional<Candidate> anew =
                whole.filter(all -> all.size() > 3).flatMap(all -> gather(all.fit(), List.of(), free));
        List<Candidate> found = new ArrayList<>();
        List.of(pair, whole, anew).forEach(variant -> variant.ifPresent(found::add));
        anew.filter(all -> all.size() < SiteSolver.MANY).ifPresent(all -> {
            for (int i = 0; i < all.size(); i++) {
                List<Member> others = new ArrayList<>(all.members());
                others.remove(i);
                scorer.weigh(others, all.point()).ifPresent(found::add);
            }
        });
        return found.stream();
    }

    private static Optional<PlanePoint> crossing(List<Member> seed) {
        return seed.get(0).ray().crossing(seed.get(1).ray());
    }

    /** The kept members, and of each other station the free ray that fits a place best. */
    Optional<Candidate> gather(PlaceFit around, List<Member> kept, BitSet free) {
        Member[] byStation = new Member[stations.size()];
        kept.forEach(member -> byStation[member.observation().station()] = member);
        List<Member> members = new ArrayList<>();
        for (int index = 0; index < stations.size(); index++) {
            List<Choice> options =
                    byStation[index] == null ? stations.get(index).options(around, free) : List.of();
            Member best = options.isEmpty()
                    ? byStation[index]
                    : Collections.max(options, BY_GAIN).member();
            if (best != null) {
                members.add(best);
            }
        }
        return members.size() > Math.max(1, kept.size()) ? scorer.weigh(members, around.point()) : Optional.empty();
    }
}
