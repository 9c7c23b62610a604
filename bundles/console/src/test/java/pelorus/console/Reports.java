package pelorus.console;

import java.util.List;
import java.util.Optional;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;

/** Made-up reports, in frames of a quarter second. */
final class Reports {
    static final String RUN = "5f3a9c1e";

    private Reports() {}

    static Detection detection(long seq) {
        return detection(seq, 0.25);
    }

    static Detection detection(long seq, double frameS) {
        Bearing source = new Bearing(62.3, 0.4, -31, 14, 440, List.of());
        return new Detection(
                stamp(seq, frameS),
                new Estimate("auto", List.of(source), List.of(0.0, 1.0), 1e-6, 0.04, true, List.of()),
                List.of());
    }

    static TrackEvent track(long id, TrackEvent.Kind kind, long seq) {
        return new TrackEvent(stamp(seq, 0.25), id, kind, 62.3, 0.5, 0, -31, 1);
    }

    private static FrameStamp stamp(long seq, double frameS) {
        return new FrameStamp("roof-1", RUN, seq, Optional.empty(), seq * frameS, frameS);
    }
}
