package pelorus.finder;

import java.util.List;
import pelorus.api.report.Detection;
import pelorus.api.report.TrackEvent;

/**
 * What a recording holds.
 *
 * @param detections one for each frame
 * @param tracks the begin, the updates and the end of each source that lasted, in the order of time
 * @param notes what no frame has told, such as a rest that was too short for one
 */
public record Analysis(List<Detection> detections, List<TrackEvent> tracks, List<String> notes) {
    public Analysis {
        detections = List.copyOf(detections);
        tracks = List.copyOf(tracks);
        notes = List.copyOf(notes);
    }
}
