package pelorus.locator.match;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import pelorus.locator.match.SiteSolver.Source;

/**
 * Judges sources among so many tracks that rays meet by chance at any place. A good fit says little there. Wrong
 * places show over some moments, as they draw no more rays than their surroundings, or keep moving.
 */
record Crowd(List<StationBearings> stations, BitSet all) {
    /** A source is crowded where a station has so many rays that fit it. */
    private static final double CROWDED = 2;

    /** Two rays make a place and a third checks it. A ray that was picked from n counts as 1/n. */
    private static final double FEWEST_RAYS = 3;

    /** A crowd has settled once this share of its sources have lasted so many moments. */
    private static final double SETTLED_SHARE = 0.9;

    private static final int LASTING_MOMENTS = 6;

    /** The log odds against chance that keep a source in its place until then. Most places hold no source. */
    private static final double STRONG = 3;

    /** Whether most of them are crowded. */
    boolean isCrowd(List<Candidate> sources) {
        Stream<Candidate> crowded = sources.stream().filter(source -> crowding(source) >= CROWDED);
        return 2 * crowded.count() > sources.size();
    }

    /** The tracks of a weak source had better be offered to other places. If it is true, it is found again. */
    List<Candidate> withoutWeak(List<Candidate> sources, List<Source> before) {
        double least = hasSettled(before) ? 0 : STRONG;
        List<Candidate> kept = new ArrayList<>(sources);
        if (isCrowd(sources)) {
            kept.removeIf(source -> evidence(source) < least);
        }
        return kept;
    }

    private static boolean hasSettled(List<Source> sources) {
        Stream<Source> lasting = sources.stream().filter(source -> source.moments() >= LASTING_MOMENTS);
        return lasting.count() >= SETTLED_SHARE * sources.size();
    }

    /** The same sources, with the crowded ones ambiguous unless they have enough rays and all has settled. */
    List<Source> judge(List<Source> found, List<Source> before) {
        List<Source> sources = found.stream()
                .map(one -> new Source(
                        one.candidate(), one.ambiguous(), crowding(one.candidate()), moments(one.candidate(), before)))
                .toList();
        boolean settled = hasSettled(sources);
        return sources.stream()
                .map(one -> one.crowding() < CROWDED || (settled && standsOut(one))
                        ? one
                        : new Source(one.candidate(), true, one.crowding(), one.moments()))
                .toList();
    }

    private boolean standsOut(Source source) {
        return source.moments() >= LASTING_MOMENTS
                && source.candidate().size() / source.crowding() >= FEWEST_RAYS
                && evidence(source.candidate()) > 0;
    }

    private double evidence(Candidate source) {
        return stations.stream()
                .mapToDouble(station -> station.evidence(source.point()))
                .sum();
    }

    /** The harmonic mean, over its stations, of the number of rays that fit it. */
    private double crowding(Candidate source) {
        DoubleStream shares = source.members().stream()
                .map(member -> stations.get(member.observation().station()).options(source.fit(), all))
                .mapToDouble(options -> 1.0 / Math.max(1, options.size()));
        return source.size() / shares.sum();
    }

    /** A source lasts while it keeps its place or, if it is fast, most of its tracks. */
    private static int moments(Candidate now, List<Source> before) {
        Set<TrackId> tracks = new HashSet<>(now.tracks());
        return before.stream()
                .filter(was -> was.candidate().fit().separation(now.fit()) < Candidate.SAME_PLACE * was.crowding())
                .max(Comparator.comparingInt(Source::moments))
                .or(() -> before.stream()
                        .filter(was -> 2 * was.candidate().countOf(tracks) > tracks.size())
                        .findAny())
                .map(was -> was.moments() + 1)
                .orElse(0);
    }
}
