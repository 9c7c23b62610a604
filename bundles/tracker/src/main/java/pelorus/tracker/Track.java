package pelorus.tracker;

import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;

/** One source, or a candidate for one. It holds no history, so its size does not grow with its age. */
final class Track {
    static final double FIELD_DEG = 180;

    /** The id of a track that has not begun. */
    static final long CANDIDATE = 0;

    /** The share of a new level in the smoothed power. */
    private static final double POWER_SMOOTHING = 0.3;

    final double firstHeardS;
    long id = CANDIDATE;
    double powerDb;

    /** The log odds that a candidate is a source. */
    double evidence;

    /** How long it has been listened for in vain. */
    double silentS;

    /** The end of the frame of its last event. */
    double reportedS;

    private Motion motion;
    private Belief belief;

    Track(double firstHeardS, Motion motion, double powerDb) {
        this.firstHeardS = firstHeardS;
        this.motion = motion;
        this.belief = motion.overall();
        this.powerDb = powerDb;
    }

    static Track candidate(Sighting sighting, FrameStamp stamp) {
        Motion motion = Motion.startingAt(sighting.bearing().angleDeg(), sighting.variance());
        Track track = new Track(stamp.offsetS(), motion, sighting.bearing().powerDb());
        track.evidence = Math.log(sighting.chance());
        return track;
    }

    Motion motion() {
        return motion;
    }

    double angleDeg() {
        return belief.angleDeg();
    }

    double rateDegPerS() {
        return belief.rateDegPerS();
    }

    void advance(double stepS) {
        believe(motion.after(stepS));
    }

    double density(Sighting sighting) {
        return motion.density(sighting.angleNear(angleDeg()), sighting.variance());
    }

    double distanceDeg(Sighting sighting) {
        return Math.abs(sighting.angleNear(angleDeg()) - angleDeg());
    }

    void hear(Sighting sighting) {
        believe(motion.corrected(sighting.angleNear(angleDeg()), sighting.variance()));
        powerDb += POWER_SMOOTHING * (sighting.bearing().powerDb() - powerDb);
        silentS = 0;
    }

    TrackEvent event(TrackEvent.Kind kind, FrameStamp stamp) {
        return new TrackEvent(
                stamp,
                id,
                kind,
                Math.max(0, Math.min(FIELD_DEG, angleDeg())),
                Math.sqrt(belief.angleVariance()),
                rateDegPerS(),
                powerDb,
                stamp.offsetS() + stamp.durationS() - firstHeardS);
    }

    private void believe(Motion next) {
        motion = next;
        belief = next.overall();
    }
}
