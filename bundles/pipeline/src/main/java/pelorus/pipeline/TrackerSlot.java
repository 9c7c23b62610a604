package pelorus.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.report.TrackEvent;
import pelorus.api.track.TrackStage;
import pelorus.support.io.Failures;

/** The tracker stage, if there is one. Its removal waits for the call in hand, and the next call for its successor. */
final class TrackerSlot {
    static final String NAME = "tracker";

    final StageGuard guard;
    private final PipelineStatus status;
    private final List<TrackStage> trackers = new ArrayList<>();
    private long expectedUntilNanos = System.nanoTime();

    TrackerSlot(Supplier<Settings> settings, PipelineStatus status) {
        this.status = status;
        guard = new StageGuard(1, settings); // a tracker cannot be built afresh, so it is left out until it returns
    }

    synchronized void add(TrackStage tracker) {
        trackers.add(0, tracker);
        notifyAll();
    }

    void remove(TrackStage tracker) {
        guard.hurry();
        synchronized (this) {
            trackers.remove(tracker);
            guard.forget();
            status.clearFailure(NAME);
            expectedUntilNanos = System.nanoTime() + PipelineRun.SWAP_TIME.toNanos();
        }
    }

    /** No events if there is no tracker, or if it fails. Detections go on without it. */
    synchronized List<TrackEvent> call(Function<TrackStage, List<TrackEvent>> step) {
        try {
            while (trackers.isEmpty() && expectedUntilNanos - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, expectedUntilNanos - System.nanoTime());
            }
            if (!trackers.isEmpty()) {
                TrackStage tracker = trackers.get(0);
                return guard.call(NAME, () -> List.copyOf(step.apply(tracker)));
            }
        } catch (StageGuard.Stalled reportedByTheGuard) {
            return List.of();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (BadInputException unfit) {
            status.noteFailure(NAME, Failures.reason(unfit), null);
        } catch (RuntimeException | Error bug) {
            status.noteFailure(NAME, "The tracker failed: " + bug, bug);
        }
        return List.of();
    }
}
