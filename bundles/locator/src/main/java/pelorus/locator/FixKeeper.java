package pelorus.locator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pelorus.api.report.TrackEvent.Kind;
import pelorus.locator.geometry.Covariance;
import pelorus.locator.geometry.PlaceFit;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.map.Fix;
import pelorus.locator.match.Candidate;
import pelorus.locator.match.SiteSolver.Source;
import pelorus.locator.match.TrackId;

/** Follows the sources of one moment after another as fixes, each with one begin, updates and one end. */
final class FixKeeper {
    /** A source must last so long to begin. The first moments of a track are the least sure. */
    private static final double CONFIRM_S = 1;

    /** Doubt mostly clears by the time that tracks are so old. From then on their source begins at once, sure or not. */
    private static final double MATURE_S = 3;

    private static final int TRAIL_POINTS = 120;

    /** Its id is 0 until it has begun. */
    private static final class Followed {
        private final double sinceS;
        private Source source;
        private Set<TrackId> witnesses = Set.of();
        private List<PlanePoint> trail = List.of();
        private long id;

        Followed(Source source, double sinceS) {
            this.source = source;
            this.sinceS = sinceS;
        }

        Fix fix() {
            PlaceFit fit = source.candidate().fit();
            // Rays that scatter more than they state widen the ellipse, and so do rays that were picked from several.
            // One of n tells 1/n as much; the further half power is measured, and covers the neighbours' errors.
            double misfit = Math.max(1, 2 * fit.cost() / source.candidate().size());
            Covariance error = fit.covariance().times(misfit * Math.pow(source.crowding(), 1.5));
            List<TrackId> tracks = source.candidate().tracks();
            return new Fix(id, fit.point(), error.ellipse(), source.ambiguous(), tracks, trail);
        }
    }

    private record Link(Followed earlier, Source now, double separation) {}

    private final BiConsumer<Kind, Fix> sink;
    private List<Followed> followed = new ArrayList<>();
    private long lastId;

    FixKeeper(long lastId, BiConsumer<Kind, Fix> sink) {
        this.lastId = lastId;
        this.sink = sink;
    }

    long lastId() {
        return lastId;
    }

    List<Source> sources() {
        return followed.stream().map(one -> one.source).toList();
    }

    List<Fix> fixes() {
        return followed.stream().filter(one -> one.id > 0).map(Followed::fix).toList();
    }

    /** The tracks of each sure fix, as of when it had more than two. */
    Set<Set<TrackId>> established() {
        return followed.stream()
                .filter(one -> one.id > 0 && !one.source.ambiguous())
                .map(one -> one.witnesses)
                .collect(Collectors.toSet());
    }

    /** {@code last} says that no later moment can confirm these. */
    void take(List<Source> sources, double timeS, boolean last) {
        List<Followed> before = followed;
        followed = new ArrayList<>();
        List<Source> unmatched = new ArrayList<>(sources);
        List<Link> links = before.stream()
                .flatMap(earlier -> links(earlier, sources))
                .sorted(Comparator.comparingDouble(Link::separation))
                .toList();
        for (Link link : links) {
            if (before.contains(link.earlier()) && unmatched.remove(link.now())) {
                before.remove(link.earlier());
                link.earlier().source = link.now();
                followed.add(link.earlier());
            }
        }
        before.stream().filter(gone -> gone.id > 0).forEach(gone -> sink.accept(Kind.END, gone.fix()));
        unmatched.forEach(source -> followed.add(new Followed(source, timeS)));
        followed.sort(Comparator.comparingLong(one -> one.id));
        boolean nowOrNever = last && followed.stream().allMatch(one -> one.id == 0);
        followed.forEach(one -> report(one, timeS, nowOrNever));
    }

    /** A source may continue an earlier one with which it shares two tracks. */
    private static Stream<Link> links(Followed earlier, List<Source> sources) {
        Candidate was = earlier.source.candidate();
        Set<TrackId> tracks = new HashSet<>(was.tracks());
        return sources.stream()
                .filter(now -> now.candidate().countOf(tracks) >= 2)
                .map(now -> new Link(
                        earlier, now, was.fit().separation(now.candidate().fit())));
    }

    private void report(Followed one, double timeS, boolean last) {
        Candidate now = one.source.candidate();
        if (now.size() > 2) {
            one.witnesses = Set.copyOf(now.tracks());
        }
        boolean begins = one.id == 0;
        boolean mature =
                now.members().stream().allMatch(member -> member.observation().ageS() >= MATURE_S);
        if (!begins || mature || last || (!one.source.ambiguous() && timeS - one.sinceS >= CONFIRM_S)) {
            one.id = begins ? ++lastId : one.id;
            Stream<PlanePoint> kept = one.trail.stream().skip(one.trail.size() / TRAIL_POINTS);
            one.trail = Stream.concat(kept, Stream.of(now.point())).toList();
            sink.accept(begins ? Kind.BEGIN : Kind.UPDATE, one.fix());
        }
    }
}
