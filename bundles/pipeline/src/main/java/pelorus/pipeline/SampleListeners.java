package pelorus.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import pelorus.api.Settings;
import pelorus.api.audio.SampleListener;
import pelorus.api.report.TrackEvent;

/** Hands each frame's samples to those who want them. One that fails or is stuck costs no detection. */
final class SampleListeners {
    static final String NAME = "sample listener";

    final StageGuard guard;
    private final PipelineStatus status;
    private final List<SampleListener> listeners = new ArrayList<>();

    SampleListeners(Supplier<Settings> settings, PipelineStatus status) {
        this.status = status;
        guard = new StageGuard(1, settings);
    }

    synchronized void add(SampleListener listener) {
        listeners.add(listener);
    }

    /** Returns when the call in hand is over. */
    void remove(SampleListener listener) {
        guard.hurry();
        synchronized (this) {
            listeners.remove(listener);
            guard.forget();
            status.clearFailure(NAME);
        }
    }

    /** The event, with the name of its track's clip if one is kept. */
    TrackEvent withClip(TrackEvent event) {
        AtomicReference<TrackEvent> named = new AtomicReference<>(event);
        call(
                event::track,
                (listener, track) -> listener.clipOf(track).map(event::withClip).ifPresent(named::set));
        return Objects.requireNonNull(named.get());
    }

    /** The value is made only if a listener wants samples. */
    synchronized <T> void call(Supplier<T> value, BiConsumer<SampleListener, T> step) {
        for (SampleListener listener : listeners) {
            try {
                if (listener.wantsSamples()) {
                    T given = value.get();
                    guard.call(NAME, () -> {
                        step.accept(listener, given);
                        return listener;
                    });
                }
            } catch (RuntimeException | Error bug) {
                status.noteFailure(NAME, "A sample listener failed: " + bug, bug);
            }
        }
    }
}
