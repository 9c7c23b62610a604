package pelorus.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.audio.SampleFrame;
import pelorus.api.audio.SampleListener;
import pelorus.api.report.Detection;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;
import pelorus.api.space.AnyShape;
import pelorus.api.track.TrackStage;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.support.io.Failures;

/**
 * Follows the detections: the tracker makes tracks of them, and the sample listeners are shown each frame with its
 * tracks. One that fails or is stuck costs no detection. Each list is the lock for its members' code, so a removal
 * returns when the call in hand is over.
 */
final class Tracking {
    static final String TRACKER = "tracker";
    static final String SAMPLE_LISTENER = "sample listener";

    final StageGuard trackerGuard;
    final StageGuard listenerGuard;
    private final PipelineStatus status;
    private final Dispatcher dispatcher;
    private final List<TrackStage> trackers = new ArrayList<>();
    private final List<SampleListener> listeners = new ArrayList<>();
    private long expectedUntilNanos = System.nanoTime();

    Tracking(Supplier<Settings> settings, PipelineStatus status, Dispatcher dispatcher) {
        this.status = status;
        this.dispatcher = dispatcher;
        trackerGuard = new StageGuard(1, settings); // it cannot be built afresh, so it is left out until it returns
        listenerGuard = new StageGuard(1, settings);
    }

    void add(TrackStage tracker) {
        synchronized (trackers) {
            trackers.add(0, tracker);
            trackers.notifyAll();
        }
    }

    void add(SampleListener listener) {
        synchronized (listeners) {
            listeners.add(listener);
        }
    }

    /** The next call waits a while for its successor. */
    void remove(TrackStage tracker) {
        trackerGuard.hurry();
        synchronized (trackers) {
            trackers.remove(tracker);
            trackerGuard.forget();
            status.clearFailure(TRACKER);
            expectedUntilNanos = System.nanoTime() + PipelineRun.SWAP_TIME.toNanos();
        }
    }

    void remove(SampleListener listener) {
        listenerGuard.hurry();
        synchronized (listeners) {
            listeners.remove(listener);
            listenerGuard.forget();
            status.clearFailure(SAMPLE_LISTENER);
        }
    }

    /** Sends the events of a detection, and then shows its frame with the tracks that live in it. */
    void accept(Detection detection, Function<List<TrackEvent>, SampleFrame> frame) {
        sendEvents(tracker -> {
            if (!(tracker instanceof AnyShape)
                    && detection.estimate().sources().stream()
                            .anyMatch(source -> source.direction().isPresent())) {
                throw ChainPlan.forLinesOnly("The tracker");
            }
            return tracker.accept(detection);
        });
        tellListeners(() -> frame.apply(askTracker(TrackStage::living)), SampleListener::onSamples);
    }

    /** No frame follows for now. */
    void fallSilent() {
        sendEvents(TrackStage::endAll);
        tellListeners(() -> this, (listener, nothing) -> listener.onSilence());
        dispatcher.send(ReportListener::onSilence);
    }

    /** Each gains the name of its track's clip, if one is kept. */
    private void sendEvents(Function<TrackStage, List<TrackEvent>> step) {
        for (TrackEvent event : askTracker(step)) {
            AtomicReference<TrackEvent> named = new AtomicReference<>(event);
            tellListeners(
                    event::track,
                    (listener, track) ->
                            listener.clipOf(track).map(event::withClip).ifPresent(named::set));
            dispatcher.send(Objects.requireNonNull(named.get()));
        }
    }

    /** No events if there is no tracker, or if it fails. */
    private List<TrackEvent> askTracker(Function<TrackStage, List<TrackEvent>> step) {
        synchronized (trackers) {
            try {
                while (trackers.isEmpty() && expectedUntilNanos - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(trackers, expectedUntilNanos - System.nanoTime());
                }
                if (!trackers.isEmpty()) {
                    TrackStage tracker = trackers.get(0);
                    return trackerGuard.call(TRACKER, () -> List.copyOf(step.apply(tracker)));
                }
            } catch (StageGuard.Stalled reportedByTheGuard) {
                return List.of();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } catch (BadInputException unfit) {
                status.noteFailure(TRACKER, Failures.reason(unfit), null);
            } catch (RuntimeException | Error bug) {
                status.noteFailure(TRACKER, "The tracker failed: " + bug, bug);
            }
            return List.of();
        }
    }

    /** The value is made only if a listener wants samples. */
    private <T> void tellListeners(Supplier<T> value, BiConsumer<SampleListener, T> step) {
        synchronized (listeners) {
            for (SampleListener listener : listeners) {
                try {
                    if (listener.wantsSamples()) {
                        T given = value.get();
                        listenerGuard.call(SAMPLE_LISTENER, () -> {
                            step.accept(listener, given);
                            return listener;
                        });
                    }
                } catch (RuntimeException | Error bug) {
                    status.noteFailure(SAMPLE_LISTENER, "A sample listener failed: " + bug, bug);
                }
            }
        }
    }
}
