package pelorus.locator.match;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The candidates with the highest total score that share no track, by branch and bound. */
final class Packing {
    /** Enough for an exact answer with a few stations and sources. Beyond it, the best so far stands. */
    private static final int MAX_NODES = 2000;

    private final Deque<Candidate> chosen = new ArrayDeque<>();
    private List<Candidate> best = List.of();
    private double bestScore;
    private int nodes;

    private Packing(double toBeat) {
        bestScore = toBeat;
    }

    /** Empty if no choice that holds {@code forced} scores above {@code toBeat}. The candidates come best first. */
    static List<Candidate> best(List<Candidate> candidates, List<Candidate> forced, double toBeat) {
        Packing packing = new Packing(toBeat);
        packing.chosen.addAll(forced);
        List<Candidate> open = new ArrayList<>(candidates);
        open.removeIf(one -> !forced.stream().allMatch(one::sharesNoTrack));
        packing.search(open, total(forced));
        return packing.best;
    }

    static double total(List<Candidate> candidates) {
        return candidates.stream().mapToDouble(Candidate::score).sum();
    }

    private void search(List<Candidate> open, double score) {
        if (score > bestScore) {
            bestScore = score;
            best = List.copyOf(chosen);
        }
        for (int i = 0;
                i < open.size() && nodes++ < MAX_NODES && score + bound(open.subList(i, open.size())) > bestScore;
                i++) {
            Candidate next = open.get(i);
            chosen.push(next);
            List<Candidate> later = open.subList(i + 1, open.size());
            search(later.stream().filter(next::sharesNoTrack).toList(), score + next.score());
            chosen.pop();
        }
    }

    /** Each track earns at most its best share of a candidate's score. */
    private static double bound(List<Candidate> open) {
        Map<Integer, Double> shares = new HashMap<>();
        for (Candidate candidate : open) {
            for (Candidate.Member member : candidate.members()) {
                shares.merge(member.observation().index(), candidate.score() / candidate.size(), Math::max);
            }
        }
        return shares.values().stream().mapToDouble(share -> share).sum();
    }
}
