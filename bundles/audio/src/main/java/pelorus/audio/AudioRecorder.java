package pelorus.audio;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.audio.Recorder;
import pelorus.api.audio.SampleFrame;
import pelorus.api.audio.SampleListener;
import pelorus.api.report.Setup;
import pelorus.api.report.TrackEvent;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.PartWarnings;
import pelorus.support.io.Failures;
import pelorus.support.io.Threads;
import pelorus.support.settings.Configured;

/** Copies each frame into a ring, and leaves all else to a thread of its own. So it never holds up a frame. */
final class AudioRecorder implements SampleListener, Recorder {
    private static final Logger LOG = LoggerFactory.getLogger(AudioRecorder.class);
    private static final String[] KEYS = {"clips.enabled", "clips.length", "audio.", "array.", "frontend.", "memory."};
    private static final int MAX_STREAMS = 4;

    /** With this many waiting, frames are left out until the thread has caught up. */
    private static final int MAX_WAITING_FRAMES = 1024;

    private static final Duration STOP_PATIENCE = Duration.ofSeconds(5);

    private final DiskRoom room;
    private final PartWarnings warnings;
    private final ClipFiles clips;
    private final ThreadPoolExecutor thread = new ThreadPoolExecutor(
            0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), job -> Threads.daemon("audio", job));
    private volatile Settings settings = Settings.EMPTY;
    private volatile boolean wanted;
    private @Nullable AudioRun run;
    private @Nullable RawCapture capture;
    private List<TrackEvent> living = List.of();

    /** A step on the audio thread. */
    private interface Job {
        void run() throws IOException;
    }

    AudioRecorder(DiskRoom room, PartWarnings warnings) {
        this.room = room;
        this.warnings = warnings;
        clips = new ClipFiles(room, warnings);
    }

    synchronized void configure(Settings changed) {
        if (run != null && !Configured.under(changed, KEYS).equals(Configured.under(settings, KEYS))) {
            endRun();
        }
        settings = changed;
        wanted = isWanted();
    }

    /** Finishes the clips that are under way. */
    void stop() {
        synchronized (this) {
            endRun();
            failCapture("The audio bundle was stopped. Try again.");
        }
        thread.shutdown();
        Threads.untilInterrupted(() -> thread.awaitTermination(STOP_PATIENCE.toSeconds(), TimeUnit.SECONDS));
    }

    @Override
    public boolean wantsSamples() {
        return wanted;
    }

    @Override
    public synchronized void onSamples(SampleFrame frame) {
        wanted = isWanted();
        boolean taken = wanted && thread.getQueue().size() <= MAX_WAITING_FRAMES;
        if (run != null && !(taken && isSameStream(run.setup, frame.setup()))) {
            endRun();
        }
        try {
            if (taken) {
                run = run == null ? new AudioRun(frame, settings, clips) : run;
                pass(frame, run);
            }
        } catch (BadInputException e) {
            warnings.raise(List.of(Failures.reason(e)));
            failCapture(Failures.reason(e));
        }
    }

    @Override
    public synchronized void onSilence() {
        endRun();
    }

    @Override
    public Optional<String> clipOf(long track) {
        return clips.nameOf(track);
    }

    @Override
    public synchronized InputStream listen(OptionalLong track) {
        if (!SharedKeys.LIVE_AUDIO.get(settings)) {
            throw new BadInputException("Live audio is off. Set audio.enabled = true, if you may record here.");
        }
        if (run == null) {
            throw new BadInputException("No samples are coming. The gateway's status says why.");
        }
        if (run.streams.size() >= MAX_STREAMS) {
            throw new BadInputException(
                    "Live audio has " + MAX_STREAMS + " listeners, which is the most. Close one of them.");
        }
        if (track.isPresent() && living.stream().noneMatch(event -> event.track() == track.getAsLong())) {
            throw new BadInputException(
                    "Track " + track.getAsLong() + " is not being followed. Leave it out to hear the strongest.");
        }
        LiveStream stream = new LiveStream(track, run.setup.format());
        run.streams.add(stream);
        return stream;
    }

    @Override
    public synchronized Future<Setup> capture(Duration length, Path archive) {
        failCapture("Another capture took its place.");
        capture = new RawCapture(length, archive);
        wanted = true;
        return capture.done;
    }

    private void pass(SampleFrame frame, AudioRun present) {
        long first = present.ring.end();
        present.ring.add(frame.samples(), frame.sampleCount());
        living = frame.tracks();
        BitSet sensors = (BitSet) frame.sensors().clone();
        AudioRun.Frame held = new AudioRun.Frame(first, present.ring.end(), frame.stamp(), sensors, living);
        post(() -> present.follow(held));
        RawCapture raw = capture;
        if (raw != null) {
            post(() -> raw.follow(present.setup, present.ring, held, room));
            capture = raw.done.isDone() ? null : raw;
        }
    }

    private boolean isWanted() {
        return capture != null || !SharedKeys.recording(settings).isEmpty();
    }

    private void endRun() {
        if (run != null) {
            post(run::end);
            run = null;
            failCapture("The gateway's input was interrupted, or its settings were changed. Try again.");
        }
    }

    private void failCapture(String causeAndCure) {
        RawCapture raw = capture;
        capture = null;
        if (raw != null) {
            post(() -> raw.fail(causeAndCure));
        }
    }

    private void post(Job job) {
        thread.execute(() -> {
            try {
                job.run();
            } catch (IOException | RuntimeException e) {
                LOG.debug("The audio thread failed.", e);
                warnings.raise(List.of("Clips and live audio met an error: " + e + "."));
            }
        });
    }

    private static boolean isSameStream(Setup one, Setup other) {
        return one.format().equals(other.format()) && one.layout().equals(other.layout());
    }
}
