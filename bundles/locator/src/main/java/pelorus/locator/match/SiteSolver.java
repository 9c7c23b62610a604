package pelorus.locator.match;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import pelorus.locator.match.Candidate.Member;
import pelorus.locator.match.StationBearings.Choice;

/**
 * The sources of one moment. Those that many stations hear are taken one by one, and then share out each station's
 * tracks. The rest are chosen jointly.
 */
public final class SiteSolver {
    /** So many rays do not meet by chance, except in a {@link Crowd}. */
    static final int MANY = 6;

    /** Two solutions are alike unless one is five times as likely. */
    private static final double ALIKE = 1.6;

    private static final int MAX_CANDIDATES = 200;
    private static final int MAX_ALTERNATIVES = 24;

    private final List<StationBearings> stations;
    private final Scorer scorer;
    private final Proposer proposer;
    private final Crowd crowd;
    private final BitSet all = new BitSet();

    /**
     * A source of one moment.
     *
     * @param ambiguous whether another solution is about as likely
     * @param crowding how many rays of a station fit it, as a harmonic mean; 1 where its rays stand alone
     * @param moments for how many moments before this one it has lasted
     */
    public record Source(Candidate candidate, boolean ambiguous, double crowding, int moments) {
        Source(Candidate candidate, boolean ambiguous) {
            this(candidate, ambiguous, 1, 0);
        }
    }

    /** {@code established} are the tracks of each present fix. */
    public SiteSolver(List<StationBearings> stations, Set<Set<TrackId>> established) {
        this.stations = stations;
        scorer = new Scorer(stations, established);
        proposer = new Proposer(stations, scorer);
        crowd = new Crowd(stations, all);
        all.set(0, StationBearings.tracksOf(stations).size());
    }

    /** {@code before} are the last moment's sources, and {@code turn} counts the moments. */
    public List<Source> solve(List<Source> before, long turn) {
        List<Candidate> sure = new ArrayList<>();
        takeInTurn(before.stream().map(Source::candidate).toList(), sure);
        sure = crowd.withoutWeak(sharedOut(sure, false), before);
        Proposer.Proposal proposal = proposer.propose(unclaimed(sure), turn);
        takeInTurn(proposal.candidates(), sure);
        boolean crowded = crowd.isCrowd(sure);
        sure = sharedOut(sharedOut(sure, crowded), crowded);
        List<Source> sources = new ArrayList<>();
        List<Candidate> rest = new ArrayList<>(proposal.candidates());
        for (Candidate source : sure) {
            sources.addAll(withMirror(source));
            rest.removeIf(other -> !other.sharesNoTrack(source));
        }
        sources.addAll(jointly(rest, proposal.cut()));
        return crowd.judge(sources, before);
    }

    /** A candidate that has lost tracks to a better one gathers others, and waits for its turn again. */
    private void takeInTurn(List<Candidate> candidates, List<Candidate> taken) {
        record Waiting(Candidate candidate, int gatheredAfter) {}
        PriorityQueue<Waiting> queue = new PriorityQueue<>(
                Comparator.comparingDouble(waiting -> -waiting.candidate().score()));
        candidates.stream().filter(SiteSolver::isSure).forEach(candidate -> queue.add(new Waiting(candidate, -1)));
        BitSet free = unclaimed(taken);
        while (!queue.isEmpty()) {
            Waiting next = queue.remove();
            if (next.gatheredAfter() == taken.size()) {
                taken.add(next.candidate());
                free.andNot(next.candidate().claimed());
            } else {
                proposer.gather(next.candidate().fit(), List.of(), free)
                        .filter(SiteSolver::isSure)
                        .ifPresent(anew -> queue.add(new Waiting(anew, taken.size())));
            }
        }
    }

    private static boolean isSure(Candidate candidate) {
        return candidate.size() >= MANY && candidate.score() > 0;
    }

    /** Gives each station's tracks to the sources that they fit best, and fits those again. */
    private List<Candidate> sharedOut(List<Candidate> sources, boolean auction) {
        List<List<Member>> members =
                sources.stream().<List<Member>>map(source -> new ArrayList<>()).toList();
        for (StationBearings station : stations) {
            List<List<Choice>> options = sources.stream()
                    .map(source -> station.options(source.fit(), all))
                    .toList();
            Map<Integer, Choice> won = auction ? Sharing.auction(options) : Sharing.bestFirst(options);
            won.forEach((source, choice) -> members.get(source).add(choice.member()));
        }
        return IntStream.range(0, sources.size())
                .mapToObj(i -> scorer.weigh(members.get(i), sources.get(i).point()))
                .flatMap(Optional::stream)
                .filter(SiteSolver::isSure)
                .toList();
    }

    private BitSet unclaimed(List<Candidate> sources) {
        BitSet free = (BitSet) all.clone();
        sources.forEach(source -> free.andNot(source.claimed()));
        return free;
    }

    /** No number of arrays on one straight line tells its two sides apart. */
    private List<Source> withMirror(Candidate source) {
        TrackBearing first = source.members().get(0).observation();
        TrackBearing last = source.members().get(source.size() - 1).observation();
        return first.members()
                .flatMap(one -> last.members().map(two -> List.of(one, two)))
                .flatMap(seed -> proposer.variants(seed, source.claimed()))
                .filter(twin -> !twin.isNear(source) && twin.score() > source.score() - ALIKE)
                .max(Comparator.comparingDouble(Candidate::score))
                .map(twin -> List.of(new Source(source, true), new Source(twin, true)))
                .orElse(List.of(new Source(source, false)));
    }

    /** Where there are too many to weigh them all, none is sure. */
    private static List<Source> jointly(List<Candidate> proposed, boolean untried) {
        boolean cut = untried || proposed.size() > MAX_CANDIDATES;
        List<Candidate> candidates = proposed.stream().limit(MAX_CANDIDATES).toList();
        List<Candidate> best = Packing.best(candidates, List.of(), 0);
        List<Candidate> shown = new ArrayList<>(best);
        List<Candidate> doubted = new ArrayList<>();
        for (Candidate rival : candidates) {
            if (shown.size() < best.size() + MAX_ALTERNATIVES && shown.stream().noneMatch(rival::isNear)) {
                List<Candidate> other = Packing.best(candidates, List.of(rival), Packing.total(best) - ALIKE);
                other.stream()
                        .filter(one -> shown.stream().noneMatch(one::isNear))
                        .toList()
                        .forEach(shown::add);
                best.stream()
                        .filter(one -> !other.isEmpty() && other.stream().noneMatch(one::isNear))
                        .forEach(doubted::add);
            }
        }
        return shown.stream()
                .map(one -> new Source(one, cut || !best.contains(one) || doubted.contains(one)))
                .toList();
    }
}
