package pelorus.tracker;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import pelorus.api.report.FrameStamp;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** All that a tracker remembers from one frame to the next. One version of the bundle leaves it for the next, as notes. */
final class TrackerState {
    /** Apart from the rest and never to change in form: ids stay unique even where the tracks cannot be read. */
    static final String LAST_ID = "tracker.last-id";

    static final String TRACKS = "tracker.tracks";
    private static final long VERSION = 1;
    private static final MotionModel[] MODELS = MotionModel.values();

    final List<Track> tracks = new ArrayList<>();
    final List<Track> candidates = new ArrayList<>();
    final ClutterRate strays = new ClutterRate();
    long lastId;

    @Nullable
    FrameStamp lastFrame;

    void leave(Map<String, String> notes) {
        notes.put(LAST_ID, Long.toString(lastId));
        FrameStamp frame = lastFrame;
        if (frame != null) {
            notes.put(TRACKS, Json.text(json -> {
                json.writeNumberField("version", VERSION);
                json.writeNumberField("strays_per_frame", strays.perFrame);
                write(frame, json);
                List<Track> all =
                        Stream.concat(tracks.stream(), candidates.stream()).toList();
                Json.writeObjects(json, "tracks", all, track -> write(track, json));
            }));
        }
    }

    static TrackerState take(Map<String, String> notes) {
        TrackerState state = new TrackerState();
        String note = notes.remove(TRACKS);
        try {
            state = note == null ? state : read(Json.parse(note));
        } catch (IOException | NoSuchElementException | DateTimeParseException e) {
            LoggerFactory.getLogger(TrackerState.class)
                    .warn("The last tracker's tracks cannot be taken over ({}). They begin anew.", e.getMessage());
        }
        state.lastId = Long.parseLong(notes.getOrDefault(LAST_ID, "0"));
        return state;
    }

    private static void write(FrameStamp frame, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("frame");
        json.writeStringField("gateway", frame.gateway());
        json.writeStringField("run", frame.run());
        json.writeNumberField("seq", frame.seq());
        if (frame.time().isPresent()) {
            json.writeStringField("time", frame.time().get().toString());
        }
        json.writeNumberField("offset_s", frame.offsetS());
        json.writeNumberField("duration_s", frame.durationS());
        json.writeEndObject();
    }

    private static void write(Track track, JsonGenerator json) throws IOException {
        json.writeNumberField("id", track.id);
        json.writeNumberField("first_heard_s", track.firstHeardS);
        json.writeNumberField("power_db", track.powerDb);
        json.writeNumberField("max_power_db", track.maxPowerDb);
        json.writeNumberField("first_angle", track.firstAngleDeg);
        if (Double.isFinite(track.peakHz)) {
            json.writeNumberField("peak_hz", track.peakHz);
        }
        if (track.elevation.isPresent()) {
            json.writeNumberField("elevation", track.elevation.get().deg());
            json.writeNumberField("elevation_variance", track.elevation.get().variance());
        }
        json.writeNumberField("evidence", track.evidence);
        json.writeNumberField("silent_s", track.silentS);
        json.writeNumberField("reported_s", track.reportedS);
        json.writeObjectFieldStart("gaits");
        for (int model = 0; model < MODELS.length; model++) {
            KalmanState state = track.motion.states()[model];
            json.writeObjectFieldStart(MODELS[model].name());
            json.writeNumberField("chance", track.motion.chances()[model]);
            json.writeNumberField("angle", state.angleDeg());
            json.writeNumberField("rate", state.rateDegPerS());
            json.writeNumberField("angle_variance", state.angleVariance());
            json.writeNumberField("covariance", state.covariance());
            json.writeNumberField("rate_variance", state.rateVariance());
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private static TrackerState read(JsonValue note) throws IOException {
        long version = note.get("version").integer().orElseThrow();
        if (version != VERSION) {
            throw new IOException("they are in format " + version + ", and this tracker reads " + VERSION);
        }
        TrackerState state = new TrackerState();
        state.strays.perFrame = number(note, "strays_per_frame");
        JsonValue frame = note.get("frame");
        state.lastFrame = new FrameStamp(
                frame.get("gateway").text().orElseThrow(),
                frame.get("run").text().orElseThrow(),
                frame.get("seq").integer().orElseThrow(),
                frame.get("time").text().map(Instant::parse),
                number(frame, "offset_s"),
                number(frame, "duration_s"));
        for (JsonValue item : note.get("tracks").items()) {
            Track track = readTrack(item);
            (track.id == Track.CANDIDATE ? state.candidates : state.tracks).add(track);
        }
        return state;
    }

    private static Track readTrack(JsonValue item) {
        KalmanState[] states = new KalmanState[MODELS.length];
        double[] chances = new double[MODELS.length];
        for (int model = 0; model < MODELS.length; model++) {
            JsonValue fields = item.get("gaits").get(MODELS[model].name());
            chances[model] = number(fields, "chance");
            states[model] = new KalmanState(
                    number(fields, "angle"),
                    number(fields, "rate"),
                    number(fields, "angle_variance"),
                    number(fields, "covariance"),
                    number(fields, "rate_variance"));
        }
        Track track =
                new Track(number(item, "first_heard_s"), new ImmFilter(states, chances), number(item, "power_db"));
        track.id = item.get("id").integer().orElseThrow();
        track.maxPowerDb = item.get("max_power_db").number().orElse(track.powerDb);
        track.firstAngleDeg = item.get("first_angle").number().orElse(track.angleDeg());
        track.peakHz = item.get("peak_hz").number().orElse(Double.NaN);
        track.elevation =
                item.get("elevation").number().map(deg -> new Elevation(deg, number(item, "elevation_variance")));
        track.evidence = number(item, "evidence");
        track.silentS = number(item, "silent_s");
        track.reportedS = number(item, "reported_s");
        return track;
    }

    private static double number(JsonValue object, String field) {
        return object.get(field).number().orElseThrow(() -> new NoSuchElementException(field + " is missing"));
    }
}
