package pelorus.tracker;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pelorus.api.report.FrameStamp;

/** All that a tracker remembers from one frame to the next. */
final class TrackerState {
    final List<Track> tracks = new ArrayList<>();
    final List<Track> candidates = new ArrayList<>();
    final ClutterRate strays = new ClutterRate();
    long lastId;

    @Nullable
    FrameStamp lastFrame;
}
