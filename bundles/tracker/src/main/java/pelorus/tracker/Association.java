package pelorus.tracker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Which track made which of one frame's bearings. */
final class Association {
    /** A bearing is a track's if it fits that track better than it fits a newcomer, which is a tenth as likely. */
    private static final double NEWCOMER_DENSITY = 0.1 / Track.FIELD_DEG;

    /** A small array may give one bearing for two sources that are nearer than this. */
    private static final double UNRESOLVED_DEG = 15;

    /** Two tracks that would be unresolved for longer than this are not crossing, but standing side by side. */
    private static final double LONGEST_CROSSING_S = 10;

    /** Within this many standard errors, a bearing may be a poor one of its neighbour. */
    private static final double NEIGHBOUR_STDS = 5;

    private final List<Measurement> unclaimed;
    private final Map<Track, Measurement> claims = new HashMap<>();
    private final List<Track> tracks;

    /** Tracks choose before candidates, so that a stray cannot take a source from its track. */
    Association(List<Measurement> measurements, List<Track> tracks, List<Track> candidates) {
        this.unclaimed = new ArrayList<>(measurements);
        this.tracks = List.copyOf(tracks);
        claim(tracks);
        claim(candidates);
    }

    Optional<Measurement> of(Track track) {
        return Optional.ofNullable(claims.get(track));
    }

    List<Measurement> unclaimed() {
        return unclaimed;
    }

    /** Whether it is passing another track, and one bearing has to do for both. That bearing is true to neither. */
    boolean isCrossing(Track track) {
        return tracks.stream()
                .filter(other -> apartDeg(track, other) < UNRESOLVED_DEG && passing(track, other))
                .anyMatch(other -> claims.containsKey(other) != claims.containsKey(track));
    }

    /** Whether it lies close between two tracks that are passing each other, where their blend can look like a source. */
    boolean isBlend(Track candidate) {
        List<Track> near = tracks.stream()
                .filter(track -> apartDeg(track, candidate) < UNRESOLVED_DEG)
                .toList();
        return near.stream()
                .filter(below -> aheadDeg(below, candidate) <= 0)
                .anyMatch(below ->
                        near.stream().anyMatch(above -> aheadDeg(above, candidate) > 0 && passing(below, above)));
    }

    /** Whether its bearing could as well be that of an older track, which went without. One source has one track. */
    boolean isDouble(Track track) {
        Measurement measurement = claims.get(track);
        if (measurement == null) {
            return false;
        }
        double reachDeg = Math.min(NEIGHBOUR_STDS * Math.sqrt(measurement.variance()), UNRESOLVED_DEG);
        return tracks.stream()
                .filter(other -> track.id == Track.CANDIDATE || other.id < track.id)
                .anyMatch(older -> !claims.containsKey(older) && older.distanceDeg(measurement) < reachDeg);
    }

    private static double apartDeg(Track one, Track other) {
        return Math.abs(aheadDeg(one, other));
    }

    private static double aheadDeg(Track one, Track other) {
        return Math.IEEEremainder(one.angleDeg() - other.angleDeg(), 360);
    }

    private static boolean passing(Track one, Track other) {
        return Math.abs(one.rateDegPerS() - other.rateDegPerS()) > 2 * UNRESOLVED_DEG / LONGEST_CROSSING_S;
    }

    private void claim(List<Track> claimants) {
        double[][] gains = new double[unclaimed.size()][claimants.size()];
        for (int row = 0; row < gains.length; row++) {
            for (int column = 0; column < claimants.size(); column++) {
                Track track = claimants.get(column);
                gains[row][column] = Math.log(track.density(unclaimed.get(row)) / NEWCOMER_DENSITY)
                        - retuning(track, unclaimed.get(row));
            }
        }
        int[] columns = Assignment.best(gains);
        for (int row = columns.length - 1; row >= 0; row--) {
            if (columns[row] != Assignment.NONE) {
                claims.put(claimants.get(columns[row]), unclaimed.remove(row));
            }
        }
    }

    /** From 0 for the bearing whose frequency is nearest to a track's, towards 1. It settles ties between emitters. */
    private double retuning(Track track, Measurement measurement) {
        double leastHz = unclaimed.stream()
                .mapToDouble(other -> Math.abs(other.bearing().peakHz() - track.peakHz))
                .min()
                .orElseThrow();
        double stepHz = Math.abs(measurement.bearing().peakHz() - track.peakHz);
        return stepHz > leastHz ? 1 - leastHz / stepHz : 0;
    }
}
