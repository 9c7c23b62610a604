package pelorus.locator.match;

import java.util.List;
import java.util.stream.Stream;
import pelorus.locator.geometry.Ray;

/**
 * One track at one moment.
 *
 * @param index its place among the moment's observations
 * @param station the place of its station among the moment's stations
 * @param rays all that its angle can mean, with mirrors and aliases
 */
public record TrackBearing(int index, int station, TrackId id, List<Ray> rays, double ageS, Timbre timbre) {
    Stream<Candidate.Member> members() {
        return rays.stream().map(ray -> new Candidate.Member(this, ray));
    }
}
