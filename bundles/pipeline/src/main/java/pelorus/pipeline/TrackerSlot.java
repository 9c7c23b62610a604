package pelorus.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import pelorus.api.BadInputException;
import pelorus.api.report.TrackEvent;
import pelorus.api.track.TrackStage;
import pelorus.support.io.Failures;

/** The tracker stage, if there is one. Its removal waits for the call in hand, and the next call for its successor. */
final class TrackerSlot {
    static final String NAME = "tracker";

    /** A tracker cannot be built afresh from here, so one that is stuck is left out until it returns. */
    final StageGuard guard = new StageGuard(1, System::nanoTime);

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
    synchronized List<TrackEvent> call(Duration timeout, Function<TrackStage, List<TrackEvent>> step) {
        try {
            while (trackers.isEmpty() && expectedUntilNanos - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, expectedUntilNanos - System.nanoTime());
            }
            if (!trackers.isEmpty()) {
                TrackStage tracker = trackers.get(0);
                return guard.call(NAME, timeout, () -> List.copyOf(step.apply(tracker)));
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
