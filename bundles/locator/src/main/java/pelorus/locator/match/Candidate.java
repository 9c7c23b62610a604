package pelorus.locator.match;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import pelorus.locator.geometry.PlaceFit;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.geometry.Ray;

/**
 * A possible source: at most one track of each station.
 *
 * @param score the log odds of that source against its tracks being false or unrelated
 * @param claimed the indices of its observations
 */
public record Candidate(List<Member> members, PlaceFit fit, double score, BitSet claimed) {
    /** Two fits within this squared separation are one place. */
    static final double SAME_PLACE = 9;

    /** For a pair, which no third ray checks: each lies in the other's ellipse. */
    private static final double SAME_CROSSING = 3;

    /** An observation, and the ray of it that is meant. */
    public record Member(TrackBearing observation, Ray ray) {}

    /** How many stations hear it. */
    public int size() {
        return members.size();
    }

    public PlanePoint point() {
        return fit.point();
    }

    boolean isNear(Candidate other) {
        return fit.separation(other.fit) < (size() == 2 && other.size() == 2 ? SAME_CROSSING : SAME_PLACE);
    }

    boolean sharesNoTrack(Candidate other) {
        return !claimed.intersects(other.claimed);
    }

    /** How many of these tracks it has. */
    public int countOf(Set<TrackId> tracks) {
        int count = 0;
        for (Member member : members) {
            count += tracks.contains(member.observation().id()) ? 1 : 0;
        }
        return count;
    }

    public List<TrackId> tracks() {
        return members.stream().map(member -> member.observation().id()).toList();
    }
}
