package pelorus.api.track;

import java.util.List;
import pelorus.api.report.Detection;
import pelorus.api.report.TrackEvent;

/** Register one as a service to turn the gateway's detections into tracks. Calls come one at a time, and in order. */
public interface TrackStage {
    /** The events that this frame causes; mostly none. */
    List<TrackEvent> accept(Detection detection);

    /** Where each living track is in the middle of the last frame. Clips and live audio are steered by it. */
    default List<TrackEvent> living() {
        return List.of();
    }

    /** No frame follows for now, so every track ends. */
    List<TrackEvent> endAll();
}
