package pelorus.tracker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import pelorus.api.Settings;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;

/** Made-up detections, in frames of a quarter second. */
final class Script {
    static final double FRAME_S = 0.25;
    static final Settings DEFAULTS = Settings.EMPTY;
    static final double[] NOTHING = {};

    private Script() {}

    static double[] at(double... anglesDeg) {
        return anglesDeg;
    }

    /** The function gives the angles heard in the frame whose middle is at that time. */
    static List<Detection> frames(double seconds, DoubleFunction<double[]> anglesAt) {
        List<Detection> frames = new ArrayList<>();
        for (int seq = 0; seq < seconds / FRAME_S; seq++) {
            List<Bearing> bearings = Arrays.stream(anglesAt.apply((seq + 0.5) * FRAME_S))
                    .sorted()
                    .mapToObj(angleDeg -> bearing(angleDeg, 1))
                    .toList();
            frames.add(frame(seq, bearings, List.of(), !bearings.isEmpty()));
        }
        return frames;
    }

    static Bearing bearing(double angleDeg, double stdDeg, Double... aliasesDeg) {
        return new Bearing(angleDeg, stdDeg, -30, 15, 440, List.of(aliasesDeg));
    }

    static Detection frame(int seq, List<Bearing> bearings, List<Double> posterior, boolean credible) {
        return new Detection(
                new FrameStamp("roof-1", "5f3a9c1e", seq, Optional.empty(), seq * FRAME_S, FRAME_S),
                new Estimate("auto", bearings, posterior, 1e-6, 0.1, credible, List.of()),
                List.of());
    }

    static List<TrackEvent> play(List<Detection> frames) {
        return play(new Tracker(DEFAULTS), frames);
    }

    static List<TrackEvent> play(Tracker tracker, List<Detection> frames) {
        return frames.stream().flatMap(frame -> tracker.accept(frame).stream()).toList();
    }

    static List<TrackEvent> only(TrackEvent.Kind kind, List<TrackEvent> events) {
        return events.stream().filter(event -> event.kind() == kind).toList();
    }

    /** When a subscriber can know of it: at the end of its frame. */
    static double knownAtS(TrackEvent event) {
        return event.stamp().offsetS() + event.stamp().durationS();
    }
}
