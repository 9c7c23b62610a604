package pelorus.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import pelorus.api.report.TrackEvent;
import pelorus.api.track.TrackStage;

/** The tracker stage, if there is one. Its removal waits for the call in hand, and the next call for its successor. */
final class TrackerSlot {
    static final String NAME = "tracker";

    private final PipelineStatus status;
    private final List<TrackStage> trackers = new ArrayList<>();
    private long expectedUntilNanos = System.nanoTime();

    TrackerSlot(PipelineStatus status) {
        this.status = status;
    }

    synchronized void add(TrackStage tracker) {
        trackers.add(0, tracker);
        notifyAll();
    }

    synchronized void remove(TrackStage tracker) {
        trackers.remove(tracker);
        status.clearFailure(NAME);
        expectedUntilNanos = System.nanoTime() + PipelineRun.SWAP_TIME.toNanos();
    }

    /** No events if there is no tracker, or if it fails. Detections go on without it. */
    synchronized List<TrackEvent> call(Function<TrackStage, List<TrackEvent>> step) {
        try {
            while (trackers.isEmpty() && expectedUntilNanos - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, expectedUntilNanos - System.nanoTime());
            }
            return trackers.isEmpty() ? List.of() : List.copyOf(step.apply(trackers.get(0)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error bug) {
            status.noteFailure(NAME, "The tracker failed: " + bug, bug);
        }
        return List.of();
    }
}
