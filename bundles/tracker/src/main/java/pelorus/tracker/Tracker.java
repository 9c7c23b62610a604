package pelorus.tracker;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pelorus.api.Settings;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;
import pelorus.api.report.TrackEvent.Kind;
import pelorus.api.space.AnyShape;
import pelorus.api.station.StationSource;
import pelorus.api.track.TrackStage;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.keys.StationKeys;

/**
 * Turns detections into track events. A bearing that no track claims becomes a candidate, and a candidate begins as a
 * track once it is too persistent to be a stray. Time is that of the stream, so a replay gives the same events. For one
 * thread.
 */
public final class Tracker implements TrackStage, AnyShape {
    /** After a longer gap in the frames, nobody can say that a source is still the same one. */
    private static final double LONGEST_GAP_S = 10;

    /** A candidate is given up at odds of 20 to 1 against, which bounds their number however short the frames. */
    private static final double HOPELESS = -Math.log(20);

    /** Sums of frame lengths are not exact. */
    private static final double ROUNDING_S = 1e-6;

    private final double holdS;
    private final double intervalS;
    private final double stdFloorDeg;
    private final boolean confirms;
    private final TrackerState state;
    private final StationSource stations;

    public Tracker(Settings settings) {
        this(settings, new TrackerState(), () -> StationKeys.station(settings, StationKeys.Sensed.NOTHING));
    }

    Tracker(Settings settings, TrackerState state, StationSource stations) {
        this.stations = stations;
        holdS = SharedKeys.TRACK_HOLD.get(settings).toNanos() / 1e9;
        intervalS = SharedKeys.TRACK_INTERVAL.get(settings).toNanos() / 1e9;
        stdFloorDeg = TrackerKeys.STD_FLOOR.get(settings);
        confirms = TrackerKeys.CONFIRM.get(settings);
        this.state = state;
        stations.station(); // refuses half a station before the first frame
    }

    @Override
    public List<TrackEvent> accept(Detection detection) {
        FrameStamp stamp = detection.stamp();
        List<TrackEvent> events = new ArrayList<>();
        advanceTo(stamp, events);
        Association association =
                new Association(Measurement.in(detection.estimate(), stdFloorDeg), state.tracks, state.candidates);
        followTracks(association, stamp, events);
        weighCandidates(association, stamp, events);
        for (Measurement measurement : association.unclaimed()) {
            Track candidate = Track.candidate(measurement, stamp);
            state.candidates.add(candidate);
            if (!confirms) {
                events.add(begin(candidate, stamp));
            }
        }
        return events;
    }

    /** Ends every track, as of the last frame. Ids go on counting. */
    @Override
    public List<TrackEvent> endAll() {
        List<TrackEvent> events = snapshot(Kind.END);
        state.tracks.clear();
        state.candidates.clear();
        return events;
    }

    @Override
    public List<TrackEvent> living() {
        return snapshot(Kind.UPDATE);
    }

    private List<TrackEvent> snapshot(Kind kind) {
        FrameStamp last = state.lastFrame;
        return last == null
                ? List.of()
                : state.tracks.stream()
                        .map(track -> track.event(kind, last, stations.station()))
                        .toList();
    }

    private void advanceTo(FrameStamp stamp, List<TrackEvent> events) {
        FrameStamp last = state.lastFrame;
        if (last != null) {
            double stepS = middleS(stamp) - middleS(last);
            if (stepS <= 0 || stamp.offsetS() - endS(last) > Math.max(LONGEST_GAP_S, holdS)) {
                events.addAll(endAll());
            }
            state.tracks.forEach(track -> track.advance(stepS));
            state.candidates.forEach(candidate -> candidate.advance(stepS));
        }
        state.lastFrame = stamp;
    }

    private void followTracks(Association association, FrameStamp stamp, List<TrackEvent> events) {
        // Both are judged on the predictions, before any track has moved.
        List<Track> crossing =
                state.tracks.stream().filter(association::isCrossing).toList();
        List<Track> doubles =
                state.tracks.stream().filter(association::isDouble).toList();
        for (Track track : List.copyOf(state.tracks)) {
            Optional<Measurement> measurement = association.of(track);
            if (crossing.contains(track)) {
                updateIfDue(track, stamp, events);
            } else if (measurement.isPresent() && !doubles.contains(track)) {
                track.hear(measurement.get());
                updateIfDue(track, stamp, events);
            } else {
                track.silentS += stamp.durationS();
                if (track.silentS + ROUNDING_S >= holdS) {
                    state.tracks.remove(track);
                    events.add(track.event(Kind.END, stamp, stations.station()));
                }
            }
        }
    }

    private void updateIfDue(Track track, FrameStamp stamp, List<TrackEvent> events) {
        if (endS(stamp) - track.reportedS + ROUNDING_S >= intervalS) {
            track.reportedS = endS(stamp);
            events.add(track.event(Kind.UPDATE, stamp, stations.station()));
        }
    }

    private void weighCandidates(Association association, FrameStamp stamp, List<TrackEvent> events) {
        int strays = 0;
        for (Track candidate : List.copyOf(state.candidates)) {
            Optional<Measurement> measurement = association.of(candidate);
            if (measurement.isPresent() && !association.isDouble(candidate) && !association.isBlend(candidate)) {
                candidate.evidence += state.strays.evidenceOfHit(candidate.density(measurement.get()))
                        + Math.log(measurement.get().chance());
                candidate.hear(measurement.get());
            } else {
                candidate.evidence += ClutterRate.EVIDENCE_OF_MISS;
                candidate.silentS += stamp.durationS();
            }
            if (candidate.silentS == 0 && candidate.evidence >= state.strays.evidenceNeeded(stamp.durationS())) {
                events.add(begin(candidate, stamp));
            } else if (candidate.evidence < HOPELESS || candidate.silentS + ROUNDING_S >= holdS) {
                state.candidates.remove(candidate);
                strays++;
            }
        }
        state.strays.countFrame(strays);
    }

    private TrackEvent begin(Track candidate, FrameStamp stamp) {
        state.candidates.remove(candidate);
        state.tracks.add(candidate);
        candidate.id = ++state.lastId;
        candidate.reportedS = endS(stamp);
        return candidate.event(Kind.BEGIN, stamp, stations.station());
    }

    private static double middleS(FrameStamp stamp) {
        return stamp.offsetS() + stamp.durationS() / 2;
    }

    private static double endS(FrameStamp stamp) {
        return stamp.offsetS() + stamp.durationS();
    }
}
