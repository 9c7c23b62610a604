package pelorus.tracker;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Signature;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;
import pelorus.api.report.TrackSummary;
import pelorus.api.space.Direction;
import pelorus.api.station.Station;

/** One source, or a candidate for one. It holds no history, so its size does not grow with its age. */
final class Track {
    static final double FIELD_DEG = 180;

    /** The id of a track that has not begun. */
    static final long CANDIDATE = 0;

    /** The share of a new level in the smoothed power. */
    private static final double POWER_SMOOTHING = 0.3;

    private static final double SMALL_TURN_DEG = 1e-3;

    final double firstHeardS;
    long id = CANDIDATE;
    double powerDb;
    double maxPowerDb;
    double firstAngleDeg;

    double peakHz = Double.NaN;
    private List<Double> aliasesDeg = List.of();
    private Signature signature = Signature.NONE;

    /** The log odds that a candidate is a source. */
    double evidence;

    /** How long it has been listened for in vain. */
    double silentS;

    /** The end of the frame of its last event. */
    double reportedS;

    /** Present if the array is no line. The motion is then that of the azimuth, which is not wrapped. */
    Optional<Elevation> elevation = Optional.empty();

    ImmFilter motion;

    Track(double firstHeardS, ImmFilter motion, double powerDb) {
        this.firstHeardS = firstHeardS;
        this.motion = motion;
        this.powerDb = powerDb;
        maxPowerDb = powerDb;
    }

    static Track candidate(Measurement measurement, FrameStamp stamp) {
        Bearing bearing = measurement.bearing();
        ImmFilter motion = ImmFilter.startingAt(bearing.bearingDeg(), measurement.variance());
        Track track = new Track(stamp.offsetS(), motion, bearing.powerDb());
        track.firstAngleDeg = bearing.angleDeg();
        track.peakHz = bearing.peakHz();
        track.signature = bearing.signature();
        track.elevation = bearing.direction().map(Elevation::of);
        track.evidence = Math.log(measurement.chance());
        return track;
    }

    double angleDeg() {
        return motion.overall().angleDeg();
    }

    double rateDegPerS() {
        return motion.overall().rateDegPerS();
    }

    void advance(double stepS) {
        motion = motion.after(stepS);
        elevation = elevation.map(own -> own.after(stepS));
    }

    double density(Measurement measurement) {
        double odds = elevation
                .flatMap(own -> measurement.bearing().direction().map(own::odds))
                .orElse(1.0);
        return odds * motion.density(measurement.angleNear(angleDeg()), measurement.variance());
    }

    double distanceDeg(Measurement measurement) {
        return Math.abs(measurement.angleNear(angleDeg()) - angleDeg());
    }

    void hear(Measurement measurement) {
        Bearing bearing = measurement.bearing();
        motion = motion.corrected(measurement.angleNear(angleDeg()), measurement.variance());
        powerDb += POWER_SMOOTHING * (bearing.powerDb() - powerDb);
        maxPowerDb = Math.max(maxPowerDb, bearing.powerDb());
        elevation = bearing.direction()
                .map(heard -> elevation.map(own -> own.corrected(heard)).orElse(Elevation.of(heard)));
        peakHz = bearing.peakHz();
        signature = signature.towards(bearing.signature(), POWER_SMOOTHING);
        double heardDeg = measurement.angleNear(angleDeg());
        aliasesDeg = Stream.concat(Stream.of(bearing.angleDeg()), bearing.aliasesDeg().stream())
                .filter(deg -> deg != heardDeg && elevation.isEmpty())
                .toList();
        silentS = 0;
    }

    TrackEvent event(TrackEvent.Kind kind, FrameStamp stamp, Optional<Station> station) {
        double stdDeg = Math.sqrt(motion.overall().angleVariance());
        Optional<Direction> direction = elevation.map(
                own -> new Direction((angleDeg() % 360 + 360) % 360, own.deg(), stdDeg, Math.sqrt(own.variance())));
        double ageS = stamp.offsetS() + stamp.durationS() - firstHeardS;
        return new TrackEvent(
                stamp,
                id,
                kind,
                direction.map(Direction::angleDeg).orElse(Math.max(0, Math.min(FIELD_DEG, angleDeg()))),
                direction.map(Direction::angleStdDeg).orElse(stdDeg),
                rateDegPerS()
                        * direction
                                .map(own -> own.stepDeg(SMALL_TURN_DEG, 0) / SMALL_TURN_DEG)
                                .orElse(1.0),
                powerDb,
                ageS,
                peakHz,
                aliasesDeg,
                signature,
                station,
                direction,
                rateDegPerS(),
                Optional.of(new TrackSummary(ageS - silentS, maxPowerDb, firstAngleDeg, Optional.empty())));
    }
}
