package pelorus.estimator.sound;

import java.util.Arrays;
import java.util.List;
import pelorus.estimator.judge.FeatureRow;

/** The directions of all searches, joined where they agree, in the order of how early the searches found them. */
final class Candidates {
    static final int FEATURES = 7;
    static final int RELATION_FEATURES = 5;
    /** Directions of different searches are one candidate if their steering vectors are this much alike. */
    private static final double SAME = 0.75;
    /** Directions that are less alike than this do not share one source between them. */
    private static final double APART = 0.4;

    final double[] cosines;
    int count;

    private final List<GreedySearch> searches;
    private final LagScan pattern;
    private final int[][] members;
    private final double[][] found;
    private final int[] foundCounts;
    private final double[] support;

    Candidates(List<GreedySearch> searches, LagScan pattern, int depth) {
        this.searches = searches;
        this.pattern = pattern;
        cosines = new double[searches.size() * depth];
        members = new int[cosines.length][searches.size()];
        found = new double[searches.size()][depth];
        foundCounts = new int[searches.size()];
        support = new double[cosines.length];
    }

    /** Two directions of one search are never joined, so the finest of the searches sets the resolution. */
    void gather(int most) {
        count = 0;
        for (int rank = 0; rank < found[0].length; rank++) {
            for (int search = 0; search < searches.size(); search++) {
                foundCounts[search] = searches.get(search).count;
                if (rank < foundCounts[search]) {
                    found[search][rank] = searches.get(search).cosines[rank];
                    join(search, rank);
                }
            }
        }
        for (int k = 1; k < count; k++) {
            for (int at = k; at > 0 && support[at] > support[at - 1]; at--) {
                swap(at, at - 1);
            }
        }
        count = Math.min(count, most);
    }

    private void join(int search, int rank) {
        double cosine = found[search][rank];
        int best = -1;
        double likest = SAME;
        for (int k = 0; k < count; k++) {
            double likeness = pattern.likeness(cosine - cosines[k]);
            if (members[k][search] < 0 && likeness > likest) {
                best = k;
                likest = likeness;
            }
        }
        if (best < 0) {
            best = count++;
            cosines[best] = cosine;
            support[best] = 0;
            Arrays.fill(members[best], -1);
        }
        members[best][search] = rank;
        support[best] += 1.0 / (1 + rank);
    }

    private void swap(int a, int b) {
        double cosine = cosines[a];
        cosines[a] = cosines[b];
        cosines[b] = cosine;
        double backing = support[a];
        support[a] = support[b];
        support[b] = backing;
        int[] ranks = members[a];
        members[a] = members[b];
        members[b] = ranks;
    }

    /** A candidate's rank in one search, or −1. */
    int member(int candidate, int search) {
        return members[candidate][search];
    }

    /** Where one search has a candidate, unless it has none or an alias. */
    double cosine(int candidate, int search, double beamwidth) {
        int rank = members[candidate][search];
        return rank >= 0 && Math.abs(found[search][rank] - cosines[candidate]) < beamwidth
                ? found[search][rank]
                : cosines[candidate];
    }

    boolean isNear(int candidate, int[] others, int size) {
        boolean near = false;
        for (int k = 0; k < size; k++) {
            near |= pattern.likeness(cosines[candidate] - cosines[others[k]]) > APART;
        }
        return near;
    }

    /** Appends to some cosines the directions of a search that lie apart from them: echoes, which must stay fitted. */
    int addClutter(int search, double[] chosen, int size, int most) {
        int total = size;
        for (int rank = 0; rank < foundCounts[search] && total < Math.min(most, foundCounts[search]); rank++) {
            boolean apart = true;
            for (int k = 0; k < size; k++) {
                apart &= pattern.likeness(found[search][rank] - chosen[k]) < APART;
            }
            if (apart) {
                chosen[total++] = found[search][rank];
            }
        }
        return total;
    }

    /** Where a candidate lies against another. The first feature is their distance. */
    void addRelation(int k, int other, double beamwidth, FeatureRow row) {
        double gap = cosines[k] - cosines[other];
        row.addLog(Math.abs(gap) + 0.01);
        row.addLog(Math.min(4, Math.abs(gap) / beamwidth) + 0.01);
        row.add(pattern.likeness(gap));
        row.addCompressed(10 * gap * Math.signum(cosines[other]));
        row.addLog(support[k] / support[other]);
    }

    void addFeatures(int k, double beamwidth, FeatureRow row) {
        double likest = 0;
        double gap = 2;
        double mirrored = 0;
        for (int earlier = 0; earlier < k; earlier++) {
            likest = Math.max(likest, pattern.likeness(cosines[k] - cosines[earlier]));
            gap = Math.min(gap, Math.abs(cosines[k] - cosines[earlier]));
            // The floor and the ceiling move a source's image towards broadside.
            if (cosines[k] * cosines[earlier] > 0 && Math.abs(cosines[k]) < Math.abs(cosines[earlier])) {
                mirrored = Math.max(mirrored, cosines[k] / cosines[earlier]);
            }
        }
        row.add(1.0 / (1 + k));
        row.addLog(support[k]);
        row.add(Math.abs(cosines[k]));
        row.add(likest);
        row.addLog(gap + 0.01);
        row.addLog(Math.min(4, gap / beamwidth) + 0.01);
        row.add(mirrored);
    }
}
